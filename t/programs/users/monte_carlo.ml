type suit = Clubs | Diamonds | Hearts | Spades

let shuffle a =
  for i = Array.length a - 1 downto 1 do
    let j = Random.int (i + 1) in
    let t = a.(i) in a.(i) <- a.(j); a.(j) <- t
  done

let () = Random.init 2024

let () =
  let inside = ref 0 and n = 2000 in
  for _ = 1 to n do
    let x = Random.float 1.0 in
    let y = Random.float 1.0 in
    if hypot x y <= 1.0 then incr inside
  done;
  print_endline ("pi is about " ^ string_of_float (4. *. float !inside /. float n))

let () =
  let deck = Array.concat (List.map (fun s -> Array.init 13 (fun r -> (r, s))) [ Clubs; Diamonds; Hearts; Spades ]) in
  let pairs = ref 0 in
  for _ = 1 to 100 do
    shuffle deck;
    let ranks = Array.sub deck 0 5 |> Array.to_list |> List.split |> fst |> List.sort_uniq compare in
    if List.length ranks < 5 then incr pairs
  done;
  Printf.printf "%d%% of hands hold a pair\n" !pairs;
  let hand = Array.sub deck 0 5 in
  Array.sort compare hand;
  Array.iter (fun (r, s) -> Printf.printf "%c%s " "23456789TJQKA".[r]
    (match s with Clubs -> "♣" | Diamonds -> "♦" | Hearts -> "♥" | Spades -> "♠")) hand;
  print_newline ()
