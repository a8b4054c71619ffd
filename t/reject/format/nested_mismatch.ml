(* The substituted format must have the nested type. *)
let s = Printf.sprintf "%(%d%)" "%s"
