(** Integers of 64 bits, which wrap around. The [unsigned_] functions read them without a sign. *)

type t = nativeint

external neg : nativeint -> nativeint = "%nativeint_neg"
external add : nativeint -> nativeint -> nativeint = "%nativeint_add"
external sub : nativeint -> nativeint -> nativeint = "%nativeint_sub"
external mul : nativeint -> nativeint -> nativeint = "%nativeint_mul"
external div : nativeint -> nativeint -> nativeint = "%nativeint_div"
external rem : nativeint -> nativeint -> nativeint = "%nativeint_mod"
external logand : nativeint -> nativeint -> nativeint = "%nativeint_and"
external logor : nativeint -> nativeint -> nativeint = "%nativeint_or"
external logxor : nativeint -> nativeint -> nativeint = "%nativeint_xor"
external shift_left : nativeint -> int -> nativeint = "%nativeint_lsl"
external shift_right : nativeint -> int -> nativeint = "%nativeint_asr"
external shift_right_logical : nativeint -> int -> nativeint = "%nativeint_lsr"
external of_int : int -> nativeint = "%nativeint_of_int"
external to_int : nativeint -> int = "%int_of_int64"
external of_float : float -> nativeint = "%nativeint_of_float"
external to_float : nativeint -> float = "%float_of_int64"
external of_string : string -> nativeint = "%nativeint_of_string"
external to_string : nativeint -> string = "%int64_to_string"
external equal : t -> t -> bool = "%int64_equal"
external compare : t -> t -> int = "%int64_compare"
external min : t -> t -> t = "%min"
external max : t -> t -> t = "%max"
external seeded_hash : int -> t -> int = "%hash_any"
external of_int32 : int32 -> nativeint = "%nativeint_of_int32"
external to_int32 : nativeint -> int32 = "%nativeint_to_int32"
val size : int
val zero : nativeint
val one : nativeint
val minus_one : nativeint
val max_int : nativeint
val min_int : nativeint
val succ : nativeint -> nativeint
val pred : nativeint -> nativeint
val abs : nativeint -> nativeint
val lognot : nativeint -> nativeint
val of_string_opt : string -> nativeint option
val hash : t -> int
val unsigned_compare : t -> t -> int
val unsigned_div : nativeint -> nativeint -> nativeint
val unsigned_rem : nativeint -> nativeint -> nativeint
val unsigned_to_int : nativeint -> int option

val format : string -> nativeint -> string
(** Deprecated: formats a number by one conversion of Printf, such as ["%08x"]. *)
