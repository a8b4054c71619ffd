(** Between formats and OCaml's trees of directives. The compiler calls these for the constructor
    [Format], and finds them by name. *)

open CamlinternalFormatBasics

val to_format : ('a, 'b, 'c, 'd, 'e, 'f) fmt -> string -> ('a, 'b, 'c, 'd, 'e, 'f) format6
val of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) fmt * string

val append :
  ('a, 'b, 'c, 'd, 'e, 'f) fmt -> ('f, 'b, 'c, 'e, 'g, 'h) fmt -> ('a, 'b, 'c, 'd, 'g, 'h) fmt
