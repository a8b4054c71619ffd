(* A C function may be declared again with more arguments than it reads. *)
external doubled : int -> int = "doubled"
external doubled_first : int -> int -> int = "doubled"
external quickly : int -> int -> int -> int = "doubled" [@@noalloc]

let () = Printf.printf "%d %d %d\n" (doubled 1) (doubled_first 2 0) (quickly 3 0 0)

(* These are libc's, whose headers give them other types. *)
external strlen : string -> (int[@untagged]) = "unused" "strlen" [@@noalloc]
external strcmp : string -> string -> (int32[@unboxed]) = "unused" "strcmp"
external labs : (int[@untagged]) -> (int[@untagged]) = "unused" "labs" [@@noalloc]
external atoi : string -> (int32[@unboxed]) = "unused" "atoi" [@@noalloc]

let () = Printf.printf "%d %b %d %ld\n" (strlen "four") (strcmp "a" "b" < 0l) (labs (-5)) (atoi "12")
