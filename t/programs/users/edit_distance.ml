type 'a edit = Keep of 'a | Insert of 'a | Delete of 'a

let memo_rec f =
  let table = Hashtbl.create 101 in
  let rec g x = match Hashtbl.find_opt table x with
    | Some y -> y
    | None -> let y = f g x in Hashtbl.add table x y; y in
  g

let distance a b =
  memo_rec (fun d -> function
    | 0, n | n, 0 -> n
    | i, j -> List.fold_left min max_int
        [ d (i - 1, j) + 1; d (i, j - 1) + 1; d (i - 1, j - 1) + Bool.to_int (a.[i - 1] <> b.[j - 1]) ])
    String.(length a, length b)

let diff a b =
  memo_rec (fun diff -> function
    | [], ys -> List.map (fun y -> Insert y) ys
    | xs, [] -> List.map (fun x -> Delete x) xs
    | x :: xs, y :: ys when x = y -> Keep x :: diff (xs, ys)
    | (x :: xs as a), (y :: ys as b) ->
      let l = Delete x :: diff (xs, b) and r = Insert y :: diff (a, ys) in
      if List.compare_lengths l r <= 0 then l else r) (a, b)

let rec permutations = function
  | [] -> [ [] ]
  | l -> List.concat_map (fun x -> List.map (List.cons x) (permutations (List.filter (( <> ) x) l))) l

let () =
  Printf.printf "%d %d\n" (distance "kitten" "sitting") (distance "intention" "execution");
  let words = String.split_on_char ' ' in
  diff (words "the quick brown fox jumps over it") (words "the slow brown dog jumps right over")
  |> List.iter (function Keep w -> Printf.printf "%s " w | Insert w -> Printf.printf "+%s " w | Delete w -> Printf.printf "-%s " w);
  permutations [ "a"; "c"; "t" ] |> List.map (String.concat "")
  |> List.iter (fun w -> Printf.printf "\n%s %d" w (distance w "cart"))
