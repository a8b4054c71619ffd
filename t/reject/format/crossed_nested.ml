(* The nested format is closed by the wrong bracket. *)
let f = Printf.printf "%(%d%}"
