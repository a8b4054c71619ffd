/* A grammar with error rules, empty rules and an action that refuses. It prints each reduction. */
%{
let parse_error message = print_endline message

let reduced name =
  let start = Parsing.symbol_start_pos () in
  Printf.printf "%s %d:%d-%d\n" name start.pos_lnum (start.pos_cnum - start.pos_bol) (Parsing.symbol_end ())
%}

%token <string> WORD
%token PLUS BANG OPEN CLOSE SEMICOLON EOF
%left PLUS
%start program
%type <int> program

%%

program: statements EOF { reduced "program"; $1 };

statements:
  | { reduced "none"; 0 }
  | statements sum SEMICOLON { reduced ("statement " ^ $2); $1 + 1 }
  | statements error SEMICOLON { reduced ("skipped " ^ string_of_int (Parsing.rhs_start 2)); $1 }
;

sum:
  | mark WORD { reduced ("word " ^ $2); $2 }
  | sum PLUS sum { reduced ("sum " ^ string_of_int (Parsing.rhs_end 1)); $1 ^ "+" ^ $3 }
  | OPEN sum CLOSE { if String.length $2 mod 3 = 0 then raise Parse_error else $2 }
  | OPEN error CLOSE { reduced "bad group"; "?" }
;

mark: { () } | BANG { reduced "mark" };
