type t = { x : int; y : int } [@@deriving sexp_of]

val where : string
