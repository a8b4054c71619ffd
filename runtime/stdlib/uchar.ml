(* Unicode scalar values, and the results of decoding them. *)

type t = int

external unsafe_to_char : t -> char = "%identity"
external seeded_hash : int -> t -> int = "%hash_any"
external format_apply : ('a, 'b, 'c) format -> int list -> bool -> string * unit = "%format_apply"

let min = 0
let max = 0x10FFFF
let bom = 0xFEFF
let rep = 0xFFFD
let before_surrogates = 0xD7FF
let after_surrogates = 0xE000

let succ u =
  if u = before_surrogates then after_surrogates
  else if u = max then invalid_arg "U+10FFFF has no successor"
  else u + 1

let pred u =
  if u = after_surrogates then before_surrogates
  else if u = min then invalid_arg "U+0000 has no predecessor"
  else u - 1

(* Printf depends on this module, so its messages go to the runtime directly. *)
let refuse format n = invalid_arg (fst (format_apply format [ n ] false))
let is_valid n = (min <= n && n <= before_surrogates) || (after_surrogates <= n && n <= max)
let of_int n = if is_valid n then n else refuse "%X is not an Unicode scalar value" n [@@before "5.3"]
let of_int n = if is_valid n then n else refuse "%X is not a Unicode scalar value" n [@@since "5.3"]
let unsafe_of_int n = n
let to_int u = u
let is_char u = u < 256
let of_char = int_of_char
let to_char u = if is_char u then unsafe_to_char u else refuse "U+%04X is not a latin1 character" u
let equal (u : t) v = u = v
let compare (u : t) v = compare u v
let hash u = u [@@before "5.3"]
let hash u = seeded_hash 0 u [@@since "5.3"]

let utf_8_byte_length u =
  if u < 0x80 then 1 else if u < 0x800 then 2 else if u < 0x10000 then 3 else 4

let utf_16_byte_length u = if u < 0x10000 then 2 else 4

(* Decoding. *)

(* The character, then three bits of length, then one of validity. *)
type utf_decode = int

let utf_decode length u = (u lsl 4) lor (length lsl 1) lor 1
let utf_decode_invalid length = (rep lsl 4) lor (length lsl 1)
let utf_decode_is_valid decode = decode land 1 = 1
let utf_decode_uchar decode = decode lsr 4
let utf_decode_length decode = (decode lsr 1) land 7

let utf_8_decode_length_of_byte = function
  | '\x00' .. '\x7F' -> 1
  | '\xC2' .. '\xDF' -> 2
  | '\xE0' .. '\xEF' -> 3
  | '\xF0' .. '\xF4' -> 4
  | _ -> 0
[@@since "5.4"]

let max_utf_8_decode_length = 4 [@@since "5.4"]
