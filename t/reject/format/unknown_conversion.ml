(* No conversion has this letter. *)
let () = Printf.printf "%y" 1
