(* Closures of every arity up to 14, applied in every way of cutting their arguments in two or three. *)
let digits = List.fold_left (fun total digit -> (total * 7) + digit) 0
let hide = Sys.opaque_identity
let show results = print_endline (String.concat " " (List.map string_of_int results))

let makers = hide [
  (fun a -> let x = hide 0 in fun b c d e f g h i j k l m n ->
     x + digits [ a; b; c; d; e; f; g; h; i; j; k; l; m; n ]);
  (fun a b c d -> let x = hide 0 in fun e f g h i j k l m n ->
     x + digits [ a; b; c; d; e; f; g; h; i; j; k; l; m; n ]);
  (fun a b c d e -> let x = hide 0 in fun f g h i j k l m n ->
     x + digits [ a; b; c; d; e; f; g; h; i; j; k; l; m; n ]);
  (fun a b c d e f g -> let x = hide 0 in fun h i j k l m n ->
     x + digits [ a; b; c; d; e; f; g; h; i; j; k; l; m; n ]);
  (fun a b c d e f g h i j k -> let x = hide 0 in fun l m n ->
     x + digits [ a; b; c; d; e; f; g; h; i; j; k; l; m; n ]);
  (fun a b c d e f g h i j k l -> let x = hide 0 in fun m n ->
     x + digits [ a; b; c; d; e; f; g; h; i; j; k; l; m; n ]);
  (fun a b c d e f g h i j k l m -> let x = hide 0 in fun n ->
     x + digits [ a; b; c; d; e; f; g; h; i; j; k; l; m; n ]);
  (fun a b c d e f g h i j k l m n -> let x = hide 0 in
     x + digits [ a; b; c; d; e; f; g; h; i; j; k; l; m; n ]);
]

let () =
  List.iter (fun f -> show [
    f 1 2 3 4 5 6 1 2 3 4 5 6 1 2;
    hide (f 1) 2 3 4 5 6 1 2 3 4 5 6 1 2;
    hide (f 1 2 3 4) 5 6 1 2 3 4 5 6 1 2;
    hide (f 1 2 3 4 5) 6 1 2 3 4 5 6 1 2;
    hide (f 1 2 3 4 5 6 1 2) 3 4 5 6 1 2;
    hide (f 1 2 3 4 5 6 1 2 3 4 5 6) 1 2;
    hide (f 1 2 3 4 5 6 1 2 3 4 5 6 1) 2;
    hide (hide (f 1 2) 3 4 5 6 1 2 3 4 5) 6 1 2;
    hide (hide (f 1 2 3 4 5 6) 1 2 3 4 5 6) 1 2;
    hide (hide (f 1) 2) 3 4 5 6 1 2 3 4 5 6 1 2;
  ]) makers
