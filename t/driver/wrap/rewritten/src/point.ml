open Sexplib0.Sexp_conv

type t = { x : int; y : int } [@@deriving sexp_of]

let where = __LOC__
