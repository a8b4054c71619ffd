(* Arguments beyond the registers, in tail calls, in closures, and across collections. *)
let id x = Sys.opaque_identity x

let rec first n a b c d e (x : float) f =
  if n <= 0 then a @ b @ c @ d @ e @ (int_of_float x :: f)
  else if n mod 3 = 0 then second (n - 1) [ n ] a b c d e
  else third (n - 1) f a (x +. 1.)

and second n a b c d e f = if n land 1 = 0 then first n b c d e f 0.5 a else third n e f 2.
and third n a b x = if n mod 5 = 0 then second (n - 1) a b [ 1 ] [ 2 ] [ n ] a else first n a b a b [ n ] x b

let show items = print_endline (String.concat " " (List.map string_of_int items))
let five = id (fun a b c d e -> a @ b @ c @ d @ e)
let six = id (fun a b c d e f -> five a b c d (f @ e))
let staged = id (fun a b -> ignore (id [ a ]); fun c d e f -> six a b c d e f)

let () =
  let one n = id [ n ] in
  show (first (id 3001) [] [] [] [] [] 0. []);
  show (six (one 1) (one 2) (one 3) (one 4) (one 5) (one 6));
  show ((id (six (one 1))) (one 2) (one 3) (one 4) (one 5) (one 6));
  show ((id (six (one 1) (one 2) (one 3) (one 4) (one 5))) (one 6));
  show (staged (one 1) (one 2) (one 3) (one 4) (one 5) (one 6));
  show ((id (staged (one 1) (one 2) (one 3) (one 4) (one 5))) (one 6))
