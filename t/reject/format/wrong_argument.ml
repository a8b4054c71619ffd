(* The size letter asks for an int64. *)
let () = Printf.printf "%Ld" 1
