(** Mutable strings of bytes. What String has too means the same here, and always gives new
    bytes. *)

type t = bytes

external length : bytes -> int = "%bytes_length"
external get : bytes -> int -> char = "%bytes_safe_get"
external set : bytes -> int -> char -> unit = "%bytes_safe_set"
external equal : t -> t -> bool = "%string_equal" [@@as_value]
external compare : t -> t -> int = "%string_compare" [@@as_value]

(** {1 Without checks} *)

external unsafe_get : bytes -> int -> char = "%bytes_unsafe_get"
external unsafe_set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external unsafe_blit : bytes -> int -> bytes -> int -> int -> unit = "%bytes_blit"
[@@as_external "caml_blit_bytes" [@@noalloc]]
external unsafe_blit_string : string -> int -> bytes -> int -> int -> unit = "%bytes_blit"
[@@as_external "caml_blit_string" [@@noalloc]]
external unsafe_fill : bytes -> int -> int -> char -> unit = "%bytes_fill"
[@@as_external "caml_fill_bytes" [@@noalloc]]

(** These two make no copy, so the bytes must not change while the string is in use. *)

external unsafe_to_string : bytes -> string = "%identity" [@@as_value]
external unsafe_of_string : string -> bytes = "%identity" [@@as_value]

(** {1 Making and changing bytes} *)

external create : int -> bytes = "%bytes_create" [@@as_external "caml_create_bytes"]
(** Its contents are arbitrary. *)

external cat : bytes -> bytes -> bytes = "%string_append" [@@as_value]
external concat : bytes -> bytes list -> bytes = "%string_concat" [@@as_value]
val empty : bytes
val of_string : string -> bytes
val to_string : bytes -> string
val sub_string : bytes -> int -> int -> string
val split_on_char : char -> bytes -> bytes list
val fill : bytes -> int -> int -> char -> unit
val blit : bytes -> int -> bytes -> int -> int -> unit
val blit_string : string -> int -> bytes -> int -> int -> unit

val make : int -> char -> bytes
val init : int -> (int -> char) -> bytes
val copy : bytes -> bytes
val sub : bytes -> int -> int -> bytes
val of_seq : char Seq.t -> t

val extend : bytes -> int -> int -> bytes
(** A copy with that many bytes added on the left and on the right, or removed if negative. *)

(** {1 Transforming} *)

val map : (char -> char) -> bytes -> bytes
val mapi : (int -> char -> char) -> bytes -> bytes
val uppercase_ascii : bytes -> bytes
val lowercase_ascii : bytes -> bytes
val capitalize_ascii : bytes -> bytes
val uncapitalize_ascii : bytes -> bytes
val uppercase : bytes -> bytes [@@before "5.3"]
val lowercase : bytes -> bytes [@@before "5.3"]
val capitalize : bytes -> bytes [@@before "5.3"]
val uncapitalize : bytes -> bytes [@@before "5.3"]
val trim : bytes -> bytes
val escaped : bytes -> bytes

(** {1 Traversing and searching} *)

val iter : (char -> unit) -> bytes -> unit
val iteri : (int -> char -> unit) -> bytes -> unit
val fold_left : ('a -> char -> 'a) -> 'a -> bytes -> 'a
val fold_right : (char -> 'a -> 'a) -> bytes -> 'a -> 'a
val for_all : (char -> bool) -> bytes -> bool
val exists : (char -> bool) -> bytes -> bool
val to_seq : t -> char Seq.t
val to_seqi : t -> (int * char) Seq.t
val index : bytes -> char -> int
val index_opt : bytes -> char -> int option
val index_from : bytes -> int -> char -> int
val index_from_opt : bytes -> int -> char -> int option
val rindex : bytes -> char -> int
val rindex_opt : bytes -> char -> int option
val rindex_from : bytes -> int -> char -> int
val rindex_from_opt : bytes -> int -> char -> int option
val contains : bytes -> char -> bool
val contains_from : bytes -> int -> char -> bool
val rcontains_from : bytes -> int -> char -> bool
val starts_with : prefix:bytes -> bytes -> bool
val ends_with : suffix:bytes -> bytes -> bool

(** {1 Binary integers} *)

val get_uint8 : bytes -> int -> int
val get_int8 : bytes -> int -> int
val get_uint16_le : bytes -> int -> int
val get_uint16_be : bytes -> int -> int
val get_uint16_ne : bytes -> int -> int
val get_int16_le : bytes -> int -> int
val get_int16_be : bytes -> int -> int
val get_int16_ne : bytes -> int -> int
val get_int32_le : bytes -> int -> int32
val get_int32_be : bytes -> int -> int32
val get_int32_ne : bytes -> int -> int32
val get_int64_le : bytes -> int -> int64
val get_int64_be : bytes -> int -> int64
val get_int64_ne : bytes -> int -> int64
val set_uint8 : bytes -> int -> int -> unit
val set_int8 : bytes -> int -> int -> unit
val set_uint16_le : bytes -> int -> int -> unit
val set_uint16_be : bytes -> int -> int -> unit
val set_uint16_ne : bytes -> int -> int -> unit
val set_int16_le : bytes -> int -> int -> unit
val set_int16_be : bytes -> int -> int -> unit
val set_int16_ne : bytes -> int -> int -> unit
val set_int32_le : bytes -> int -> int32 -> unit
val set_int32_be : bytes -> int -> int32 -> unit
val set_int32_ne : bytes -> int -> int32 -> unit
val set_int64_le : bytes -> int -> int64 -> unit
val set_int64_be : bytes -> int -> int64 -> unit
val set_int64_ne : bytes -> int -> int64 -> unit

val unsafe_escape : bytes -> bytes [@@after "4.13"]
(** Like [escaped], but gives its argument if that needs no escape. *)

(** {1 Unicode} *)

val get_utf_8_uchar : t -> int -> Uchar.utf_decode [@@after "4.13"]
val is_valid_utf_8 : t -> bool [@@after "4.13"]
val get_utf_16be_uchar : t -> int -> Uchar.utf_decode [@@after "4.13"]
val is_valid_utf_16be : t -> bool [@@after "4.13"]
val get_utf_16le_uchar : t -> int -> Uchar.utf_decode [@@after "4.13"]
val is_valid_utf_16le : t -> bool [@@after "4.13"]

(** These give the number of bytes written, which is 0 if there is no room. *)

val set_utf_8_uchar : t -> int -> Uchar.t -> int [@@after "4.13"]
val set_utf_16be_uchar : t -> int -> Uchar.t -> int [@@after "4.13"]
val set_utf_16le_uchar : t -> int -> Uchar.t -> int [@@after "4.13"]
