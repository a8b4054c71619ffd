(* The order of effects under [@tail_mod_cons]. *)
let say text x = print_string (text ^ " "); x
let line name f = print_string (name ^ ": "); ignore (f ()); print_newline ()

type t = Leaf | Node of t * int * t | Box of { before : int; inside : t; after : int }
let[@tail_mod_cons] rec pairs n = if n = 0 then [] else say "a" n :: say "b" n :: pairs (say "n" (n - 1))
let[@tail_mod_cons] rec literal n =
  if n = 0 then Leaf
  else Box { before = say "a" 1; inside = literal (say "n" (n - 1)); after = say "b" 1 }
let[@tail_mod_cons] rec left n =
  if n = 0 then Leaf
  else Node ((left [@tailcall]) (say "l" (n - 1)), say "v" n, left (say "r" 0))
let[@tail_mod_cons] rec other n =
  if n = 0 then Leaf
  else Node ((other [@tailcall false]) (say "l" 0), say "v" n, other (say "r" (n - 1)))
let[@tail_mod_cons] rec branch n =
  say "a" n :: (if say "c" n = 0 then []
  else let m = say "m" n in branch (m - 1))
let[@tail_mod_cons] rec even n = if n = 0 then [] else say "e" n :: odd (n - 1)
and[@tail_mod_cons] odd n = say "o" n :: even (n - 1)
let[@tail_mod_cons] rec guarded n =
  if n = 0 then []
  else try say "a" n :: guarded (say "n" (n - 1)) with Exit -> []
let[@tail_mod_cons] rec handler n =
  if n = 0 then []
  else try raise Exit with Exit -> say "a" n :: handler (say "n" (n - 1))
let[@tail_mod_cons] rec earlier n = say "z" n :: even n
let[@tail_mod_cons] plain n = say "z" n :: even n
let rec unmarked n = say "z" n :: even n
let () =
  line "pairs" (fun () -> pairs 2); line "record" (fun () -> literal 2); line "left" (fun () -> left 2);
  line "other" (fun () -> other 2); line "branch" (fun () -> branch 1); line "mutual" (fun () -> even 2);
  line "try" (fun () -> guarded 2);
  line "handler" (fun () -> handler 2);
  line "earlier" (fun () -> earlier 2);
  line "plain" (fun () -> plain 2); line "unmarked" (fun () -> unmarked 2)

let () =
  let[@tail_mod_cons] rec inner n = if n = 0 then [] else say "i" n :: inner (n - 1) in
  let[@tail_mod_cons] rec outer n = say "o" n :: inner n in
  line "local" (fun () -> outer 2);
  let[@tail_mod_cons] rec upto n = if n = 0 then [] else n :: upto (n - 1) in
  print_int (List.length (upto 100_000))
