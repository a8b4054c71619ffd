(* A printer of sprintf takes unit and gives a string. *)
let s = Printf.sprintf "%a" output_string "x"
