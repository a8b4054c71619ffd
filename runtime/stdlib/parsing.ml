(* The LALR automaton of ocamlyacc, whose tables are those of Berkeley yacc. *)

(* The stack, from its top. [state] is the one that the symbol led to. *)
type frame = {
  state : int;
  item : Obj.t;
  start : Lexing.position;
  stop : Lexing.position;
  below : frame;
}

(* The rule being reduced: its right side is the top [length] frames. *)
type parser_env = { top : frame; length : int }

type parse_tables = {
  actions : (parser_env -> Obj.t) array;
  transl_const : int array;
  transl_block : int array;
  lhs : string;
  len : string;
  defred : string;
  dgoto : string;
  sindex : string;
  rindex : string;
  gindex : string;
  tablesize : int;
  table : string;
  check : string;
  error_function : string -> unit;
  names_const : string;
  names_block : string;
}

(* One run of a parser, with the token that it looks ahead at. *)
type run = {
  tables : parse_tables;
  next_token : Lexing.lexbuf -> Obj.t;
  lexbuf : Lexing.lexbuf;
  mutable token : int;
  mutable token_item : Obj.t;
  mutable token_start : Lexing.position;
  mutable token_stop : Lexing.position;
  mutable quiet_shifts : int;  (** how many tokens must be shifted before errors count again *)
}

exception YYexit of Obj.t
exception Parse_error

open Internal_yacc

let nowhere = Lexing.dummy_pos

let rec bottom =
  { state = 0; item = Obj.repr (); start = nowhere; stop = nowhere; below = bottom }

let idle = { top = bottom; length = 0 }
let main_rule = ref idle
let[@inline] current_rule () = Internal_domain.own Rule main_rule (fun () -> ref idle)
let main_failure = ref None
let[@inline] failed_run () = Internal_domain.own Failed_run main_failure (fun () -> ref None)
let tracing = ref false

let set_trace wanted =
  let before = !tracing in
  tracing := wanted;
  before

let trace frame event = prerr_endline ("State " ^ string_of_int frame.state ^ ": " ^ event)
let rec descend frame depth = if depth <= 0 then frame else descend frame.below (depth - 1)

let lookup tables rows index symbol =
  lookup tables.table tables.check tables.tablesize rows index symbol

let token_number tables token = token_number tables.transl_const tables.transl_block token

let describe_argument item =
  if Obj.is_int item then string_of_int (Obj.obj item)
  else if Obj.tag item = Obj.string_tag then Obj.obj item
  else if Obj.tag item = Obj.double_tag then Printf.sprintf "%g" (Obj.obj item)
  else "_"

let describe_token tables token =
  let name names index = List.nth (String.split_on_char '\000' names) index in
  if Obj.is_int token then name tables.names_const (Obj.obj token)
  else name tables.names_block (Obj.tag token) ^ "(" ^ describe_argument (Obj.field token 0) ^ ")"

let read_token run top =
  let token = run.next_token run.lexbuf in
  run.token <- token_number run.tables token;
  run.token_item <- token_item token;
  run.token_start <- run.lexbuf.lex_start_p;
  run.token_stop <- run.lexbuf.lex_curr_p;
  if !tracing then trace top ("read token " ^ describe_token run.tables token)

let push_token run state below =
  { state; item = run.token_item; start = run.token_start; stop = run.token_stop; below }

(* The parse ends when the action of an entry point raises YYexit. *)
let rec step run top =
  let tables = run.tables in
  let only_rule = entry tables.defred top.state in
  if only_rule <> 0 then reduce run top only_rule
  else begin
    if run.token = no_token then read_token run top;
    let target = lookup tables tables.sindex top.state run.token in
    if target >= 0 then shift run top target
    else
      let rule = lookup tables tables.rindex top.state run.token in
      if rule >= 0 then reduce run top rule
      else begin
        if run.quiet_shifts = 0 then tables.error_function "syntax error";
        recover run top top
      end
  end

and shift run top target =
  if !tracing then trace top ("shift to state " ^ string_of_int target);
  run.token <- no_token;
  if run.quiet_shifts > 0 then run.quiet_shifts <- run.quiet_shifts - 1;
  step run (push_token run target top)

and reduce run top rule =
  if !tracing then trace top ("reduce by rule " ^ string_of_int rule);
  let tables = run.tables in
  let length = entry tables.len rule and symbol = entry tables.lhs rule in
  let first = descend top (length - 1) in
  let below = if length = 0 then top else first.below in
  let target = lookup tables tables.gindex symbol below.state in
  let state = if target >= 0 then target else entry tables.dgoto symbol in
  let start = if length = 0 then top.stop else first.start in
  let env = { top; length } in
  current_rule () := env;
  match tables.actions.(rule) env with
  | item -> step run { state; item; start; stop = top.stop; below }
  | exception Parse_error ->
      recover run (if length = 0 then top else first) { first with state; below }

(* Pops [top] down to a state that shifts the error token. If that was just done, it drops the
   token that follows instead, and goes on from [resume]. *)
and recover run top resume =
  if run.quiet_shifts = shifts_to_recover then begin
    if run.token = end_token then raise Parse_error;
    if !tracing then prerr_endline "Discarding last token read";
    run.token <- no_token;
    step run resume
  end
  else
    let target = lookup run.tables run.tables.sindex top.state error_token in
    if !tracing then
      prerr_endline
        ((if target >= 0 then "Recovering in state " else "Discarding state ")
        ^ string_of_int top.state);
    if target >= 0 then begin
      if !tracing then trace resume ("shift to state " ^ string_of_int target);
      run.quiet_shifts <- shifts_to_recover;
      step run (push_token run target top)
    end
    else if top.below == bottom then raise Parse_error
    else recover run top.below resume

(* An entry point is chosen by a first token of its own. *)
let yyparse tables entry_token lexer (lexbuf : Lexing.lexbuf) =
  let run =
    {
      tables;
      next_token = (fun lexbuf -> Obj.repr (lexer lexbuf));
      lexbuf;
      token = entry_token;
      token_item = Obj.repr ();
      token_start = nowhere;
      token_stop = lexbuf.lex_curr_p;
      quiet_shifts = 0;
    }
  in
  let outer_rule = !(current_rule ()) in
  try step run bottom with
  | YYexit result ->
      current_rule () := outer_rule;
      Obj.obj result
  | failure ->
      current_rule () := outer_rule;
      failed_run () := Some run;
      raise failure

let is_current_lookahead token =
  match !(failed_run ()) with
  | Some run -> token_number run.tables (Obj.repr token) = run.token
  | None -> false

let clear_parser () = failed_run () := None
let parse_error (_ : string) = ()
let peek_val env depth = Obj.obj (descend env.top depth).item
let rhs_frame index = descend !(current_rule ()).top (!(current_rule ()).length - index)
let rhs_start_pos index = (rhs_frame index).start
let rhs_end_pos index = (rhs_frame index).stop
let symbol_end_pos () = !(current_rule ()).top.stop

(* Items that matched nothing do not count. *)
let symbol_start_pos () =
  let rec earliest found frame count =
    if count = 0 then found
    else earliest (if frame.start <> frame.stop then frame.start else found) frame.below (count - 1)
  in
  earliest (symbol_end_pos ()) !(current_rule ()).top !(current_rule ()).length

let symbol_start () = (symbol_start_pos ()).pos_cnum
let symbol_end () = (symbol_end_pos ()).pos_cnum
let rhs_start index = (rhs_start_pos index).pos_cnum
let rhs_end index = (rhs_end_pos index).pos_cnum
