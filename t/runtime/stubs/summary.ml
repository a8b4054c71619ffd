external summary : 'array -> (string -> string) -> string = "summary"
let items = Bigarray.(Array1.of_array float64 c_layout [| 1.; 2.; 4. |])
let () = print_endline (summary items (fun text -> Gc.full_major (); String.uppercase_ascii text))
