(** [caml_parse_engine], for a program that drives the tables of ocamlyacc itself. The program owns
    the stacks, and declares these three types with the same layout. *)

type env = {
  mutable states : int array;
  mutable items : Obj.t array;
  mutable starts : Lexing.position array;
  mutable stops : Lexing.position array;
  mutable capacity : int;
  mutable base : int;
  mutable token : int;  (** -1 if there is none *)
  mutable token_item : Obj.t;
  mutable token_start : Lexing.position;
  mutable token_stop : Lexing.position;
  mutable rule_top : int;
  mutable rule_length : int;
  mutable rule : int;
  mutable top : int;
  mutable state : int;
  mutable quiet_shifts : int;  (** how many tokens must be shifted before errors count again *)
}

type answer = Start | Token | Grown_to_push | Grown_to_reduce | Result | Error_reported
type request = Read_token | Give_up | Grow_to_push | Grow_to_reduce | Run_action | Report_error

val engine : Parsing.parse_tables -> env -> answer -> Obj.t -> request
(** Runs until it needs something of the program. The last argument is the token or the result of
    the action, where the answer is one of those. *)
