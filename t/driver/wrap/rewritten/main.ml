let () = print_endline (Sexplib0.Sexp.to_string (Shapes.Point.sexp_of_t { x = 1; y = 2 }))
let () = print_endline Shapes.Point.where
