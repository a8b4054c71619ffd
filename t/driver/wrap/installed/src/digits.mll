rule sum total = parse
| ['0'-'9'] as digit { sum (total + Char.code digit - 48) lexbuf }
| eof { total }
