(** Integers of 32 bits, which wrap around. The [unsigned_] functions read them without a sign. *)

type t = int32

external neg : int32 -> int32 = "%int32_neg"
external add : int32 -> int32 -> int32 = "%int32_add"
external sub : int32 -> int32 -> int32 = "%int32_sub"
external mul : int32 -> int32 -> int32 = "%int32_mul"
external div : int32 -> int32 -> int32 = "%int32_div"
external rem : int32 -> int32 -> int32 = "%int32_mod"
external logand : int32 -> int32 -> int32 = "%int32_and"
external logor : int32 -> int32 -> int32 = "%int32_or"
external logxor : int32 -> int32 -> int32 = "%int32_xor"
external shift_left : int32 -> int -> int32 = "%int32_lsl"
external shift_right : int32 -> int -> int32 = "%int32_asr"
external shift_right_logical : int32 -> int -> int32 = "%int32_lsr"
external of_int : int -> int32 = "%int32_of_int"
external to_int : int32 -> int = "%int_of_int64" [@@as_external "%int32_to_int"]
external of_float : float -> int32 = "%int32_truncate"
[@@as_external "caml_int32_of_float" "caml_int32_of_float_unboxed" [@@unboxed] [@@noalloc]]
external to_float : int32 -> float = "%float_of_int64"
[@@as_external "caml_int32_to_float" "caml_int32_to_float_unboxed" [@@unboxed] [@@noalloc]]
external of_string : string -> int32 = "%int32_of_string" [@@as_external "caml_int32_of_string"]
external to_string : int32 -> string = "%int64_to_string" [@@as_value]
external equal : t -> t -> bool = "%int64_equal" [@@as_value]
external compare : t -> t -> int = "%int64_compare" [@@as_value]
external min : t -> t -> t = "%min" [@@as_value]
external max : t -> t -> t = "%max" [@@as_value]
external seeded_hash : int -> t -> int = "%hash_any" [@@after "4.13"]
external bits_of_float : float -> int32 = "%single_bits_of_float"
[@@as_external "caml_int32_bits_of_float" "caml_int32_bits_of_float_unboxed" [@@unboxed] [@@noalloc]]
external float_of_bits : int32 -> float = "%float_of_single_bits"
[@@as_external "caml_int32_float_of_bits" "caml_int32_float_of_bits_unboxed" [@@unboxed] [@@noalloc]]
val zero : int32
val one : int32
val minus_one : int32
val max_int : int32
val min_int : int32
val succ : int32 -> int32
val pred : int32 -> int32
val abs : int32 -> int32
val lognot : int32 -> int32
val of_string_opt : string -> int32 option
val hash : t -> int [@@after "4.13"]
val unsigned_compare : t -> t -> int
val unsigned_div : int32 -> int32 -> int32
val unsigned_rem : int32 -> int32 -> int32
val unsigned_to_int : int32 -> int option

val format : string -> int32 -> string [@@as_external "caml_int32_format"] [@@before "5.3"]
(** Deprecated: formats a number by one conversion of Printf, such as ["%08x"]. *)
