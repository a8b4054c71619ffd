(* A program that can install a handler polls on entry to every function, inlined or not. *)
let safe_point () = ()
