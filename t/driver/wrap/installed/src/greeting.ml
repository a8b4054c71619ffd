let text () = Inner.prefix ^ " " ^ Version.number ^ " " ^ string_of_int (Digits.sum 0 (Lexing.from_string "123"))
