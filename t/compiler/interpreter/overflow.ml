let rec down n = 1 + down (n + 1)
let () = try print_int (down 0) with Stack_overflow -> print_string "caught"
