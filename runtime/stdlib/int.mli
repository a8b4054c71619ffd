(** Integers of 63 bits, or 31 on a 32-bit target, which wrap around. *)

type t = int

external neg : int -> int = "%negint"
external add : int -> int -> int = "%addint"
external sub : int -> int -> int = "%subint"
external mul : int -> int -> int = "%mulint"
external div : int -> int -> int = "%divint"
external rem : int -> int -> int = "%modint"
external succ : int -> int = "%succint"
external pred : int -> int = "%predint"
external logand : int -> int -> int = "%andint"
external logor : int -> int -> int = "%orint"
external logxor : int -> int -> int = "%xorint"
external shift_left : int -> int -> int = "%lslint"
external shift_right : int -> int -> int = "%asrint"
external shift_right_logical : int -> int -> int = "%lsrint"
external equal : int -> int -> bool = "%eq" [@@as_value]
external compare : int -> int -> int = "%int_compare" [@@as_value]
external min : int -> int -> int = "%min" [@@as_value]
external max : int -> int -> int = "%max" [@@as_value]
external to_float : int -> float = "%float_of_int" [@@as_external "%floatofint"]
external of_float : float -> int = "%int_of_float" [@@as_external "%intoffloat"]
external seeded_hash : int -> int -> int = "%hash_any" [@@after "4.13"]
val zero : int
val one : int
val minus_one : int
val max_int : int
val min_int : int
val abs : int -> int
val lognot : int -> int
val to_string : int -> string
val hash : int -> int [@@after "4.13"]
