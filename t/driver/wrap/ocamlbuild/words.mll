rule count total = parse
| [^ ' ']+ { count (total + 1) lexbuf }
| ' ' { count total lexbuf }
| eof { total }
