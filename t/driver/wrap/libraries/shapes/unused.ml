type t = int list  let () = print_endline "Unused runs"
