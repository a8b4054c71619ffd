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
