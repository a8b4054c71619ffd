(* A C function may be declared again with more arguments than it reads. *)
external doubled : int -> int = "doubled"
external doubled_first : int -> int -> int = "doubled"
external quickly : int -> int -> int -> int = "doubled" [@@noalloc]

let () = Printf.printf "%d %d %d\n" (doubled 1) (doubled_first 2 0) (quickly 3 0 0)
