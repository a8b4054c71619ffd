(* The nested format is not closed. *)
let f = Printf.printf "%(%d"
