(* The operations on booleans, by name. *)

type t = bool = false | true

external not : bool -> bool = "%boolnot"
external ( && ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"
external equal : bool -> bool -> bool = "%eq"
external compare : bool -> bool -> int = "%int_compare"
external to_int : bool -> int = "%identity"
external seeded_hash : int -> bool -> int = "%hash_any"

let to_float truth = if truth then 1. else 0.
let to_string = string_of_bool
let hash truth = seeded_hash 0 truth

let logand left right = left && right [@@since "5.4"]
let logor left right = left || right [@@since "5.4"]
let logxor (left : bool) right = left <> right [@@since "5.4"]
