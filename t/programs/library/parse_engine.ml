(* A program drives caml_parse_engine itself, and prints each request. The tables are those of
     top: items E     items: | items sum S | items error S     sum: N | N P sum *)
type token = N of int | P | S | E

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

external engine : Parsing.parse_tables -> env -> answer -> Obj.t -> request = "caml_parse_engine"

let table numbers =
  let bytes = Bytes.create (2 * List.length numbers) in
  List.iteri (fun index -> Bytes.set_int16_le bytes (2 * index)) numbers;
  Bytes.to_string bytes

let tables =
  {
    Parsing.actions = [||];
    transl_const = [| 258; 259; 260; 0 |];
    transl_block = [| 257; 0 |];
    lhs = table [ -1; 1; 2; 2; 2; 3; 3; 0 ];
    len = table [ 2; 2; 0; 3; 3; 1; 3; 2 ];
    defred = table [ 0; 2; 0; 7; 0; 0; 0; 1; 0; 4; 0; 3; 6 ];
    dgoto = table [ 2; 3; 4; 8 ];
    sindex = table [ 1; 0; 0; 0; -256; -254; -255; 0; -253; 0; -250; 0; 0 ];
    rindex = table [ 0; 0; 0; 0; 0; 0; -251; 0; 0; 0; 0; 0; 0 ];
    gindex = table [ 0; 0; 0; -1 ];
    tablesize = 9;
    table = table [ 5; 6; 1; 10; 7; 9; 11; 6; 5; 12 ];
    check = table [ 256; 257; 1; 258; 260; 259; 259; 257; 259; 10 ];
    error_function = ignore;
    names_const = "";
    names_block = "";
  }

let parse tokens =
  let at pos_cnum = { Lexing.dummy_pos with pos_cnum } and unit = Obj.repr 0 in
  let env =
    { states = [| 0 |]; items = [| unit |]; starts = [| at 0 |]; stops = [| at 0 |]; capacity = 1;
      base = 1; token = 1; token_item = unit; token_start = at 0; token_stop = at 0; rule_top = 0;
      rule_length = 0; rule = 0; top = 0; state = 0; quiet_shifts = 0 }
  in
  let grow () =
    print_string "grow ";
    env.states <- Array.append env.states [| 0 |];
    env.items <- Array.append env.items [| unit |];
    env.starts <- Array.append env.starts [| at 0 |];
    env.stops <- Array.append env.stops [| at 0 |];
    env.capacity <- env.capacity + 1
  in
  let item depth : int = Obj.obj env.items.(env.rule_top - depth) in
  let rec go tokens answer argument =
    match (engine tables env answer argument, tokens) with
    | Read_token, [] -> print_endline "no more tokens"
    | Read_token, token :: rest ->
        env.token_start <- env.token_stop;
        env.token_stop <- at (env.token_stop.pos_cnum + 1);
        go rest Token (Obj.repr token)
    | Give_up, _ -> print_endline "given up"
    | Grow_to_push, _ -> grow (); go tokens Grown_to_push unit
    | Grow_to_reduce, _ -> grow (); go tokens Grown_to_reduce unit
    | Report_error, _ -> print_string "error "; go tokens Error_reported unit
    | Run_action, _ -> (
        let give (result : int) = go tokens Result (Obj.repr result) in
        Printf.printf "r%d" env.rule;
        if env.rule_length > 0 then
          Printf.printf "@%d-%d" env.starts.(env.top).pos_cnum env.stops.(env.rule_top).pos_cnum;
        print_char ' ';
        match env.rule with
        | 1 -> give (item 1)
        | 2 -> give 0
        | 3 -> give (item 2 + item 1)
        | 4 -> give (item 2 + 1000)
        | 5 -> give (item 0)
        | 6 -> give (item 2 + item 0)
        | _ -> Printf.printf "= %d\n" (item 0))
  in
  go tokens Start unit

let () =
  List.iter parse
    [
      [ E ];
      [ N 1; P; N 2; P; N 3; S; N 10; S; E ];
      [ N 1; S; N 2; P; P; N 5; S; N 4; S; E ];
      [ P; S; P; S; N 1; P; N 1; S; S; E ];
      [ N 1; N 2; E ];
    ]
