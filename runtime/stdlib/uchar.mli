(** Unicode scalar values: U+0000 to U+10FFFF, less the surrogates. *)

type t [@@immediate]

val min : t
val max : t
val bom : t
val rep : t
val succ : t -> t
val pred : t -> t
val is_valid : int -> bool
val of_int : int -> t
val unsafe_of_int : int -> t
val to_int : t -> int
val is_char : t -> bool
val of_char : char -> t
val to_char : t -> char
val unsafe_to_char : t -> char
val equal : t -> t -> bool
val compare : t -> t -> int
val seeded_hash : int -> t -> int [@@after "4.13"]
val hash : t -> int
val utf_8_byte_length : t -> int [@@after "4.13"]
val utf_16_byte_length : t -> int [@@after "4.13"]

(** {1 Decoding} *)

type utf_decode [@@immediate] [@@after "4.13"]
(** A character or an error, and how many bytes it took. An error reads as [rep]. *)

val utf_decode : int -> t -> utf_decode [@@after "4.13"]
val utf_decode_invalid : int -> utf_decode [@@after "4.13"]
val utf_decode_is_valid : utf_decode -> bool [@@after "4.13"]
val utf_decode_uchar : utf_decode -> t [@@after "4.13"]
val utf_decode_length : utf_decode -> int [@@after "4.13"]

val utf_8_decode_length_of_byte : char -> int [@@since "5.4"]
(** The length of the encoding that starts with this byte, or 0 if none does. *)

val max_utf_8_decode_length : int [@@since "5.4"]
