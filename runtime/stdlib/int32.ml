(* Integers of 32 bits. *)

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
external to_int : int32 -> int = "%int_of_int64"
external of_float : float -> int32 = "%int32_truncate"
external to_float : int32 -> float = "%float_of_int64"
external of_string : string -> int32 = "%int32_of_string"
external to_string : int32 -> string = "%int64_to_string"
external equal : t -> t -> bool = "%int64_equal"
external compare : t -> t -> int = "%int64_compare"
external min : t -> t -> t = "%min"
external max : t -> t -> t = "%max"
external seeded_hash : int -> t -> int = "%hash_any"
external bits_of_float : float -> int32 = "%single_bits_of_float"
external float_of_bits : int32 -> float = "%float_of_single_bits"

let zero = 0l
let one = 1l
let minus_one = -1l
let max_int = 0x7fff_ffffl
let min_int = -0x8000_0000l
let succ n = add n 1l
let pred n = sub n 1l
let abs n = if n >= 0l then n else neg n
let lognot n = logxor n (-1l)
let of_string_opt text = try Some (of_string text) with Failure _ -> None
let hash n = seeded_hash 0 n
let format text n = Internal_format.boxed_integer text 'l' n
let unsigned n = Int64.logand (Int64.of_int32 n) 0xffff_ffffL
let unsigned_compare m n = compare (logxor m min_int) (logxor n min_int)
let unsigned_to_int n = Int64.unsigned_to_int (unsigned n)
let unsigned_div n divisor = Int64.to_int32 (Int64.div (unsigned n) (unsigned divisor))
let unsigned_rem n divisor = Int64.to_int32 (Int64.rem (unsigned n) (unsigned divisor))
