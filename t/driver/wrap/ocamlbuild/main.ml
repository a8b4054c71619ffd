let () = print_int (Words.count 0 (Lexing.from_string "one two  three")); print_newline ()
