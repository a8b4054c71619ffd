(* Only Scanf has readers. *)
let s = Printf.sprintf "%r"
