(* The type of formats. Its constructor is no block: a format is its own [fmt], and starts with its
   text. See [constructor_is_format] in frontend/core/elaborate/. *)

type (!'a, !'b, !'c, !'d, !'e, !'f) fmt
type ('a, 'b, 'c, 'd, 'e, 'f) format6 = Format of ('a, 'b, 'c, 'd, 'e, 'f) fmt * string

external concat_fmt :
  ('a, 'b, 'c, 'd, 'e, 'f) fmt -> ('f, 'b, 'c, 'e, 'g, 'h) fmt -> ('a, 'b, 'c, 'd, 'g, 'h) fmt
  = "%format_append"
