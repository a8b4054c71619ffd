(* A scanner whose named parts need tags, and whose words may outgrow the buffer. *)
{ open Grammar }

rule token = parse
  | ' '+ { token lexbuf }
  | '\n' { Lexing.new_line lexbuf; token lexbuf }
  | (['0'-'9']+ as whole) ('.' (['0'-'9']* as part))? (['k' 'm'] as scale)? {
      WORD (whole ^ "/" ^ Option.value part ~default:"" ^ Option.fold ~none:"" ~some:Char.escaped scale) }
  | ('a'* as first) ('a'? 'b' as second) 'c'? { WORD (second ^ "-" ^ string_of_int (String.length first)) }
  | '+' { PLUS }
  | '!' { BANG }
  | '(' { OPEN }
  | ')' { CLOSE }
  | ';' { SEMICOLON }
  | eof { EOF }
