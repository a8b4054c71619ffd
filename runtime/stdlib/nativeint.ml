(* Integers as wide as a word. *)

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
external word_size : unit -> int = "%word_size"

let zero = 0n
let one = 1n
let minus_one = -1n
let max_int = shift_right_logical minus_one 1
let min_int = add max_int one
let succ n = add n 1n
let pred n = sub n 1n
let abs n = if n >= 0n then n else neg n
let lognot n = logxor n (-1n)
let of_string_opt text = try Some (of_string text) with Failure _ -> None
let hash n = seeded_hash 0 n
let format text n = Internal_format.boxed_integer text 'n' n
let size = word_size ()
let wide n = Int64.logand (Int64.of_nativeint n) (Int64.shift_right_logical (-1L) (64 - size))
let unsigned_compare m n = Int64.unsigned_compare (wide m) (wide n)
let unsigned_to_int n = Int64.unsigned_to_int (wide n)
let unsigned_div n divisor = Int64.to_nativeint (Int64.unsigned_div (wide n) (wide divisor))
let unsigned_rem n divisor = Int64.to_nativeint (Int64.unsigned_rem (wide n) (wide divisor))
