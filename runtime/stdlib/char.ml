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
