(** Integers as wide as a word, which wrap around. The [unsigned_] functions read them without a
    sign. *)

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
external to_int : nativeint -> int = "%int_of_int64" [@@as_external "%nativeint_to_int"]
external of_float : float -> nativeint = "%nativeint_of_float"
[@@as_external "caml_nativeint_of_float" "caml_nativeint_of_float_unboxed" [@@unboxed] [@@noalloc]]
external to_float : nativeint -> float = "%float_of_int64"
[@@as_external "caml_nativeint_to_float" "caml_nativeint_to_float_unboxed" [@@unboxed] [@@noalloc]]
external of_string : string -> nativeint = "%nativeint_of_string"
[@@as_external "caml_nativeint_of_string"]
external to_string : nativeint -> string = "%int64_to_string" [@@as_value]
external equal : t -> t -> bool = "%int64_equal" [@@as_value]
external compare : t -> t -> int = "%int64_compare" [@@as_value]
external min : t -> t -> t = "%min" [@@as_value]
external max : t -> t -> t = "%max" [@@as_value]
external seeded_hash : int -> t -> int = "%hash_any" [@@after "4.13"]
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
val hash : t -> int [@@after "4.13"]
val unsigned_compare : t -> t -> int
val unsigned_div : nativeint -> nativeint -> nativeint
val unsigned_rem : nativeint -> nativeint -> nativeint
val unsigned_to_int : nativeint -> int option

val format : string -> nativeint -> string [@@as_external "caml_nativeint_format"] [@@before "5.3"]
(** Deprecated: formats a number by one conversion of Printf, such as ["%08x"]. *)
