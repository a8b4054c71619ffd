(* Only a literal becomes a format. *)
let f (text : string) = Printf.printf text
