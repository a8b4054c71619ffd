(** Characters, which are bytes. *)

type t = char

external code : char -> int = "%identity"
external unsafe_chr : int -> char = "%identity"
val compare : t -> t -> int
external equal : t -> t -> bool = "%same" [@@as_value]

val chr : int -> char
(** Raises [Invalid_argument] outside 0 to 255. *)

val escaped : char -> string
(** The character as it is written between quotes. *)

val lowercase_ascii : char -> char
val uppercase_ascii : char -> char
val seeded_hash : int -> t -> int [@@after "4.13"]
val hash : t -> int [@@after "4.13"]

(** Deprecated: these two follow Latin-1. *)

val lowercase : char -> char [@@before "5.3"]
val uppercase : char -> char [@@before "5.3"]

module Ascii : sig
  val min : char
  val max : char
  val is_valid : char -> bool
  val is_upper : char -> bool
  val is_lower : char -> bool
  val is_letter : char -> bool
  val is_alphanum : char -> bool
  val is_white : char -> bool
  val is_blank : char -> bool
  val is_graphic : char -> bool
  val is_print : char -> bool
  val is_control : char -> bool
  val is_digit : char -> bool
  val is_hex_digit : char -> bool

  (** These two raise [Invalid_argument] for any other character. *)

  val digit_to_int : char -> int
  val hex_digit_to_int : char -> int

  (** These give the last digit of a number, whatever its sign. *)

  val digit_of_int : int -> char
  val lower_hex_digit_of_int : int -> char
  val upper_hex_digit_of_int : int -> char
  val uppercase : char -> char
  val lowercase : char -> char
end
[@@since "5.4"]
