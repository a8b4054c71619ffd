(* A bigarray of a known kind and layout runs before its indices, as under ocamlopt. *)
open Bigarray

let say text result = print_string text; result
let show access = ignore (Sys.opaque_identity access); print_newline ()
let grid = Array2.create int c_layout 2 2
let of_any_kind array = (say "a" array).{say "i" 0, say "j" 0}

let () =
  show ((say "a" grid).{say "i" 0, say "j" 0} <- say "v" 1);
  show (say "a" grid).{say "i" 0, say "j" 0};
  show (of_any_kind grid)
