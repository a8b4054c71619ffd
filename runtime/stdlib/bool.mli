(** Booleans. [false] is below [true]. *)

type t = bool = false | true

external not : bool -> bool = "%boolnot"
external ( && ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"
external equal : bool -> bool -> bool = "%eq"
external compare : bool -> bool -> int = "%int_compare"
external to_int : bool -> int = "%identity"
external seeded_hash : int -> bool -> int = "%hash_any"
val to_float : bool -> float
val to_string : bool -> string
val hash : bool -> int
