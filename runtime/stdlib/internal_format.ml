(* Gathers the arguments of a format. The runtime turns them into pieces of output. *)

type ('device, 'printed) pieces =
  | Done
  | Text of string * ('device, 'printed) pieces
  | Flush of ('device, 'printed) pieces
  | Call of ('device -> 'printed) * ('device, 'printed) pieces
  | Apply of ('device -> argument -> 'printed) * argument * ('device, 'printed) pieces
  | Pretty of char * int * int * string * ('device, 'printed) pieces
      (** a directive of Format: its letter, its two numbers and its text *)
  | Computed of (argument array -> string) * argument array * ('device, 'printed) pieces
      (** a conversion that a rewriter has put in *)

and argument

external pieces :
  ('a, 'b, 'c, 'd, 'e, 'f) format6 -> argument list -> is_pretty:bool -> ('b, 'c) pieces
  = "%format_apply"

(* The first fields of a format. *)
type header = { source : string; arity : int }

external cast : 'a -> 'b = "%identity"

let rec gather_more missing arguments (finish : argument list -> argument) : argument =
  if missing = 0 then finish arguments
  else cast (fun argument -> gather_more (missing - 1) (argument :: arguments) finish)

(* A program has thousands of formats. One function serves them all, and takes up to four arguments
   in one call. *)
let[@inline never] gather_all arity (finish : argument list -> argument) : argument =
  match arity with
  | 0 -> finish []
  | 1 -> cast (fun a -> finish [ a ])
  | 2 -> cast (fun a b -> finish [ b; a ])
  | 3 -> cast (fun a b c -> finish [ c; b; a ])
  | _ -> cast (fun a b c d -> gather_more (arity - 4) [ d; c; b; a ] finish)

let gather format finish = cast (gather_all (cast format).arity (cast finish))

external parse : string -> ('a, unit, string) format * string = "%format_of_string"
external length : string -> int = "%string_size"
external get : string -> int -> char = "%string_byte"
external slice : string -> int -> int -> string = "%string_slice"

let boxed_integer text size number =
  let rec with_size i =
    match if i < length text then get text i else 'd' with
    | 'l' | 'L' | 'n' -> text
    | 'd' | 'i' | 'u' | 'x' | 'X' | 'o' ->
        let letter = match size with 'l' -> "l" | _ -> "L" in
        slice text 0 i ^ letter ^ slice text i (length text - i)
    | _ -> with_size (i + 1)
  in
  let rec conversion i = if i < length text && get text i <> '%' then conversion (i + 1) else i in
  match parse (with_size (conversion 0)) with
  | format, ("%li" | "%Li" | "%ni") -> (
      match pieces format [ cast number ] ~is_pretty:false with Text (text, _) -> text | _ -> "")
  | _ | (exception Failure _) -> invalid_arg "format_int: bad format"
