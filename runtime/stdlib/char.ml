(* Characters, which are bytes. *)

type t = char

external code : char -> int = "%identity"
external unsafe_chr : int -> char = "%identity"
external equal : t -> t -> bool = "%same"
external escape : bytes -> char -> string = "%string_escape"
external create : int -> bytes = "%bytes_create"
external set : bytes -> int -> char -> unit = "%string_set_byte"
external seeded_hash : int -> t -> int = "%hash_any"

let compare c d = code c - code d
let chr n = if n < 0 || n > 255 then invalid_arg "Char.chr" else unsafe_chr n

let escaped c =
  let single = create 1 in
  set single 0 c;
  escape single '\''

let lowercase_ascii = function 'A' .. 'Z' as c -> unsafe_chr (code c + 32) | c -> c
let uppercase_ascii = function 'a' .. 'z' as c -> unsafe_chr (code c - 32) | c -> c

let lowercase = function
  | ('\192' .. '\214' | '\216' .. '\222') as c -> unsafe_chr (code c + 32)
  | c -> lowercase_ascii c

let uppercase = function
  | ('\224' .. '\246' | '\248' .. '\254') as c -> unsafe_chr (code c - 32)
  | c -> uppercase_ascii c

let hash c = seeded_hash 0 c

module Ascii = struct
  let min = '\000'
  let max = '\127'
  let is_valid c = code c < 128
  let is_upper = function 'A' .. 'Z' -> true | _ -> false
  let is_lower = function 'a' .. 'z' -> true | _ -> false
  let is_digit = function '0' .. '9' -> true | _ -> false
  let is_hex_digit = function '0' .. '9' | 'a' .. 'f' | 'A' .. 'F' -> true | _ -> false
  let is_letter c = is_upper c || is_lower c
  let is_alphanum c = is_letter c || is_digit c
  let is_white = function ' ' | '\t' .. '\r' -> true | _ -> false
  let is_blank = function ' ' | '\t' -> true | _ -> false
  let is_graphic = function '!' .. '~' -> true | _ -> false
  let is_print c = is_graphic c || c = ' '
  let is_control c = is_valid c && not (is_print c)
  let uppercase = uppercase_ascii
  let lowercase = lowercase_ascii

  let digit_to_int c =
    if is_digit c then code c - code '0' else invalid_arg (escaped c ^ ": not a decimal digit")

  let hex_digit_to_int c =
    if is_digit c then digit_to_int c
    else if is_hex_digit c then code (lowercase c) - code 'a' + 10
    else invalid_arg (escaped c ^ ": not a hexadecimal digit")

  let digit_of_int number = unsafe_chr (code '0' + abs (number mod 10))

  let lower_hex_digit_of_int number =
    let digit = abs (number mod 16) in
    if digit < 10 then digit_of_int digit else unsafe_chr (code 'a' + digit - 10)

  let upper_hex_digit_of_int number = uppercase (lower_hex_digit_of_int number)
end
[@@since "5.4"]
