(* The automaton of parsing.ml, cut at each point where it needs the program. *)

type env = {
  mutable states : int array;
  mutable items : Obj.t array;
  mutable starts : Lexing.position array;
  mutable stops : Lexing.position array;
  mutable capacity : int;
  mutable base : int;
  mutable token : int;
  mutable token_item : Obj.t;
  mutable token_start : Lexing.position;
  mutable token_stop : Lexing.position;
  mutable rule_top : int;
  mutable rule_length : int;
  mutable rule : int;
  mutable top : int;
  mutable state : int;
  mutable quiet_shifts : int;
}

type answer = Start | Token | Grown_to_push | Grown_to_reduce | Result | Error_reported
type request = Read_token | Give_up | Grow_to_push | Grow_to_reduce | Run_action | Report_error

open Internal_yacc

let push env =
  env.states.(env.top) <- env.state;
  env.items.(env.top) <- env.token_item;
  env.starts.(env.top) <- env.token_start;
  env.stops.(env.top) <- env.token_stop

let reduce (tables : Parsing.parse_tables) env rule =
  env.rule <- rule;
  env.rule_top <- env.top;
  env.rule_length <- entry tables.len rule;
  env.top <- env.top - env.rule_length + 1;
  let symbol = entry tables.lhs rule in
  let target =
    lookup tables.table tables.check tables.tablesize tables.gindex symbol env.states.(env.top - 1)
  in
  env.state <- (if target >= 0 then target else entry tables.dgoto symbol);
  if env.top < env.capacity then Run_action else Grow_to_reduce

let engine (tables : Parsing.parse_tables) env answer argument =
  let lookup = lookup tables.table tables.check tables.tablesize in
  let rec step () =
    let only_rule = entry tables.defred env.state in
    if only_rule <> 0 then reduce tables env only_rule
    else if env.token = no_token then Read_token
    else decide ()
  and decide () =
    let target = lookup tables.sindex env.state env.token in
    let rule = lookup tables.rindex env.state env.token in
    if target >= 0 then begin
      env.token <- no_token;
      env.quiet_shifts <- max 0 (env.quiet_shifts - 1);
      shift target
    end
    else if rule >= 0 then reduce tables env rule
    else if env.quiet_shifts = 0 then Report_error
    else recover ()
  and shift target =
    env.state <- target;
    env.top <- env.top + 1;
    if env.top < env.capacity then (push env; step ()) else Grow_to_push
  and recover () =
    if env.quiet_shifts < shifts_to_recover then unwind ()
    else if env.token = end_token then Give_up
    else (env.token <- no_token; step ())
  and unwind () =
    let target = lookup tables.sindex env.states.(env.top) error_token in
    if target >= 0 then (env.quiet_shifts <- shifts_to_recover; shift target)
    else if env.top <= env.base then Give_up
    else (env.top <- env.top - 1; unwind ())
  in
  match answer with
  | Start ->
      env.state <- 0;
      env.quiet_shifts <- 0;
      step ()
  | Token ->
      env.token <- token_number tables.transl_const tables.transl_block argument;
      env.token_item <- token_item argument;
      decide ()
  | Grown_to_push -> push env; step ()
  | Grown_to_reduce -> Run_action
  | Result ->
      env.states.(env.top) <- env.state;
      env.items.(env.top) <- argument;
      env.stops.(env.top) <- env.stops.(env.rule_top);
      if env.rule_length = 0 then env.starts.(env.top) <- env.stops.(env.rule_top);
      step ()
  | Error_reported -> recover ()
