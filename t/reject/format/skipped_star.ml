(* A value that is dropped takes no width from an argument. *)
let f = Scanf.scanf "%_*d"
