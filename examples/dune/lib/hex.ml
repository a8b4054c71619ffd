let of_int number = Printf.sprintf "%08x" number
