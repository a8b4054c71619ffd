(* A unit of the library also has the name that OCaml compiles it under. *)
let () = print_int (Stdlib__List.length [1])
