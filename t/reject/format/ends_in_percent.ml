(* A conversion needs a letter. *)
let () = Printf.printf "100%"
