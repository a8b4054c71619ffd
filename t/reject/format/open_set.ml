(* The set is not closed. *)
let f = Scanf.scanf "%[a-z"
