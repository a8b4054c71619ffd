(** Integers of 64 bits, which wrap around. The [unsigned_] functions read them without a sign. *)

type t = int64

external neg : int64 -> int64 = "%int64_neg"
external add : int64 -> int64 -> int64 = "%int64_add"
external sub : int64 -> int64 -> int64 = "%int64_sub"
external mul : int64 -> int64 -> int64 = "%int64_mul"
external div : int64 -> int64 -> int64 = "%int64_div"
external rem : int64 -> int64 -> int64 = "%int64_mod"
external logand : int64 -> int64 -> int64 = "%int64_and"
external logor : int64 -> int64 -> int64 = "%int64_or"
external logxor : int64 -> int64 -> int64 = "%int64_xor"
external shift_left : int64 -> int -> int64 = "%int64_lsl"
external shift_right : int64 -> int -> int64 = "%int64_asr"
external shift_right_logical : int64 -> int -> int64 = "%int64_lsr"
external of_int : int -> int64 = "%int64_of_int"
external to_int : int64 -> int = "%int_of_int64" [@@as_external "%int64_to_int"]
external of_float : float -> int64 = "%int64_of_float"
[@@as_external "caml_int64_of_float" "caml_int64_of_float_unboxed" [@@unboxed] [@@noalloc]]
external to_float : int64 -> float = "%float_of_int64"
[@@as_external "caml_int64_to_float" "caml_int64_to_float_unboxed" [@@unboxed] [@@noalloc]]
external of_string : string -> int64 = "%int64_of_string" [@@as_external "caml_int64_of_string"]
external to_string : int64 -> string = "%int64_to_string" [@@as_value]
external equal : t -> t -> bool = "%int64_equal" [@@as_value]
external compare : t -> t -> int = "%int64_compare" [@@as_value]
external min : t -> t -> t = "%min" [@@as_value]
external max : t -> t -> t = "%max" [@@as_value]
external seeded_hash : int -> t -> int = "%hash_any" [@@after "4.13"]
external of_int32 : int32 -> int64 = "%int64_of_int32"
external to_int32 : int64 -> int32 = "%int64_to_int32"
external of_nativeint : nativeint -> int64 = "%int64_of_nativeint"
external to_nativeint : int64 -> nativeint = "%int64_to_nativeint"
external bits_of_float : float -> int64 = "%int64_of_bits"
[@@as_external "caml_int64_bits_of_float" "caml_int64_bits_of_float_unboxed" [@@unboxed] [@@noalloc]]
external float_of_bits : int64 -> float = "%float_of_bits"
[@@as_external "caml_int64_float_of_bits" "caml_int64_float_of_bits_unboxed" [@@unboxed] [@@noalloc]]
val zero : int64
val one : int64
val minus_one : int64
val max_int : int64
val min_int : int64
val succ : int64 -> int64
val pred : int64 -> int64
val abs : int64 -> int64
val lognot : int64 -> int64
val of_string_opt : string -> int64 option
val hash : t -> int [@@after "4.13"]
val unsigned_compare : t -> t -> int
val unsigned_div : int64 -> int64 -> int64
val unsigned_rem : int64 -> int64 -> int64
val unsigned_to_int : int64 -> int option

val format : string -> int64 -> string [@@as_external "caml_int64_format"] [@@before "5.3"]
(** Deprecated: formats a number by one conversion of Printf, such as ["%08x"]. *)
