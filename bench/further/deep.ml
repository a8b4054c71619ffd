(* Recursion tens of thousands of calls deep. Stresses frames that outgrow the C stack. *)

let size default = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else default

let rec ackermann m n =
  if m = 0 then n + 1
  else if n = 0 then ackermann (m - 1) 1
  else ackermann (m - 1) (ackermann m (n - 1))

let rec sum = function [] -> 0 | x :: rest -> x + sum rest
let rec split = function [] -> ([], []) | x :: rest -> let a, b = split rest in (x :: b, a)

let rec merge a b =
  match (a, b) with
  | [], rest | rest, [] -> rest
  | x :: xs, y :: ys -> if x <= y then x :: merge xs b else y :: merge a ys

let rec sort = function ([] | [ _ ]) as l -> l | l -> let a, b = split l in merge (sort a) (sort b)

let () =
  let n = size 50_000 in
  Printf.printf "%d\n" (ackermann 3 10);
  let items = List.init n (fun i -> i * 7919 mod 10007) and total = ref 0 in
  for i = 1 to 100 do
    let shifted = List.fold_right (fun x rest -> (x + i) :: rest) items [] in
    total := !total + sum shifted + sum (items @ items)
  done;
  for _ = 1 to 8 do
    total := !total + List.hd (List.rev (sort items))
  done;
  Printf.printf "%d\n" !total
