(** The type of formats, for libraries that take a format's text or give it another. *)

type (!'a, !'b, !'c, !'d, !'e, !'f) fmt
(** The directives of a format. They cannot be looked at. *)

type ('a, 'b, 'c, 'd, 'e, 'f) format6 = Format of ('a, 'b, 'c, 'd, 'e, 'f) fmt * string

external concat_fmt :
  ('a, 'b, 'c, 'd, 'e, 'f) fmt -> ('f, 'b, 'c, 'e, 'g, 'h) fmt -> ('a, 'b, 'c, 'd, 'g, 'h) fmt
  = "%format_append"
[@@as_value]
