(* Gathers the arguments of a format. The runtime turns them into pieces of output. *)

type ('device, 'printed) pieces =
  | Done
  | Text of string * ('device, 'printed) pieces
  | Flush of ('device, 'printed) pieces
  | Call of ('device -> 'printed) * ('device, 'printed) pieces
  | Apply of ('device -> argument -> 'printed) * argument * ('device, 'printed) pieces
  | Pretty of char * int * int * string * ('device, 'printed) pieces
      (** a directive of Format: its letter, its two numbers and its text *)

and argument

external pieces :
  ('a, 'b, 'c, 'd, 'e, 'f) format6 -> argument list -> is_pretty:bool -> ('b, 'c) pieces
  = "%format_apply"

external arity : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> int = "%field1"
external cast : 'a -> 'b = "%identity"

let rec gather_more missing arguments (finish : argument list -> argument) : argument =
  if missing = 0 then finish arguments
  else cast (fun argument -> gather_more (missing - 1) (argument :: arguments) finish)

let gather format finish = cast (gather_more (arity format) [] (cast finish))
