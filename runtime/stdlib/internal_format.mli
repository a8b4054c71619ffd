(** What Printf and Format share. runtime/primitives/text/format.h gives the layout of a format. *)

(** Output, in order. ['device] is what printers take and ['printed] what they give. *)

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
(** Unless [is_pretty], the directives of Format are text, and adjacent text is one piece. *)

val gather : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (argument list -> 'f) -> 'a
(** Takes the arguments of a format one by one, then hands them on, the last first. *)

val boxed_integer : string -> char -> 'boxed -> string
(** Formats an integer by a string with one conversion, in which the size letter may be missing. *)
