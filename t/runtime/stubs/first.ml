external last : 'array -> float = "last"
let () = print_float (last Bigarray.(Array2.init float64 c_layout 2 3 (fun i j -> float (i + j))))
