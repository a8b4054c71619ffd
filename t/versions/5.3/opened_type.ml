(* A type may open a module, since OCaml 5.2. *)
let numbers : Int64.(t list) = [ 1L; 2L ]
let () = print_endline (String.concat " " (List.map Int64.to_string numbers))
