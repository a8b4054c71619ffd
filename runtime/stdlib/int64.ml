(* Integers of 64 bits. *)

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
external to_int : int64 -> int = "%int_of_int64"
external of_float : float -> int64 = "%int64_of_float"
external to_float : int64 -> float = "%float_of_int64"
external of_string : string -> int64 = "%int64_of_string"
external to_string : int64 -> string = "%int64_to_string"
external equal : t -> t -> bool = "%int64_equal"
external compare : t -> t -> int = "%int64_compare"
external min : t -> t -> t = "%min"
external max : t -> t -> t = "%max"
external seeded_hash : int -> t -> int = "%hash_any"
external of_int32 : int32 -> int64 = "%int64_of_int32"
external to_int32 : int64 -> int32 = "%int64_to_int32"
external of_nativeint : nativeint -> int64 = "%int64_of_nativeint"
external to_nativeint : int64 -> nativeint = "%int64_to_nativeint"
external bits_of_float : float -> int64 = "%int64_of_bits"
external float_of_bits : int64 -> float = "%float_of_bits"

let zero = 0L
let one = 1L
let minus_one = -1L
let max_int = 0x7fff_ffff_ffff_ffffL
let min_int = -0x8000_0000_0000_0000L
let succ n = add n 1L
let pred n = sub n 1L
let abs n = if n >= 0L then n else neg n
let lognot n = logxor n (-1L)
let of_string_opt text = try Some (of_string text) with Failure _ -> None
let hash n = seeded_hash 0 n
let format text n = Internal_format.boxed_integer text 'L' n
let unsigned_compare m n = compare (logxor m min_int) (logxor n min_int)
let unsigned_to_int n = if n >= 0L && n <= of_int Stdlib.max_int then Some (to_int n) else None

(* Dividing half of [n] and doubling gives the quotient or one less. *)
let unsigned_div n divisor =
  let estimate =
    if divisor < 0L then 0L else shift_left (div (shift_right_logical n 1) divisor) 1
  in
  if unsigned_compare (sub n (mul estimate divisor)) divisor >= 0 then succ estimate else estimate

let unsigned_rem n divisor = sub n (mul (unsigned_div n divisor) divisor)
