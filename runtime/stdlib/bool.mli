(** Booleans. [false] is below [true]. *)

type t = bool = false | true

external not : bool -> bool = "%boolnot" [@@as_value]
external ( && ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"
external equal : bool -> bool -> bool = "%eq" [@@as_value]
external compare : bool -> bool -> int = "%int_compare" [@@as_value]
external to_int : bool -> int = "%identity" [@@as_value]
external seeded_hash : int -> bool -> int = "%hash_any" [@@after "4.13"]
val to_float : bool -> float
val to_string : bool -> string
val hash : bool -> int [@@after "4.13"]

val logand : bool -> bool -> bool [@@since "5.4"]
val logor : bool -> bool -> bool [@@since "5.4"]
val logxor : bool -> bool -> bool [@@since "5.4"]
