(** Immutable strings of bytes. A range is a start and a length; an index or a range that is not
    valid raises [Invalid_argument]. *)

type t = string

external length : string -> int = "%string_length"
external get : string -> int -> char = "%string_safe_get"
external unsafe_get : string -> int -> char = "%string_unsafe_get"
external equal : t -> t -> bool = "%string_equal" [@@as_value]
external compare : t -> t -> int = "%string_compare" [@@as_value]
val seeded_hash : int -> t -> int [@@after "4.13"]
val hash : t -> int [@@after "4.13"]

(** {1 Writing into bytes} *)

(** All but [blit] are deprecated in favour of Bytes. *)

external create : int -> bytes = "%bytes_create" [@@as_external "caml_create_string"]
[@@before "5.3"]
external set : bytes -> int -> char -> unit = "%bytes_safe_set" [@@as_external "%string_safe_set"]
[@@before "5.3"]
external unsafe_set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
[@@as_external "%string_unsafe_set"] [@@before "5.3"]
external unsafe_blit : string -> int -> bytes -> int -> int -> unit = "%bytes_blit"
[@@as_external "caml_blit_string" [@@noalloc]]
external unsafe_fill : bytes -> int -> int -> char -> unit = "%bytes_fill"
[@@as_external "caml_fill_string" [@@noalloc]] [@@before "5.3"]
val blit : string -> int -> bytes -> int -> int -> unit
val fill : bytes -> int -> int -> char -> unit [@@before "5.3"]

(** {1 Making strings} *)

external cat : string -> string -> string = "%string_append" [@@as_value]
external concat : string -> string list -> string = "%string_concat" [@@as_value]
val empty : string
val make : int -> char -> string
val init : int -> (int -> char) -> string
val copy : string -> string [@@before "5.3"]
val of_bytes : bytes -> string
val to_bytes : string -> bytes
val sub : string -> int -> int -> string

val split_on_char : char -> string -> string list
(** Keeps empty parts, so the list is never empty. *)

(** {1 Traversing} *)

val iter : (char -> unit) -> string -> unit
val iteri : (int -> char -> unit) -> string -> unit
val map : (char -> char) -> string -> string
val mapi : (int -> char -> char) -> string -> string
val fold_left : ('a -> char -> 'a) -> 'a -> string -> 'a
val fold_right : (char -> 'a -> 'a) -> string -> 'a -> 'a
val for_all : (char -> bool) -> string -> bool
val exists : (char -> bool) -> string -> bool
val to_seq : t -> char Seq.t
val to_seqi : t -> (int * char) Seq.t
val of_seq : char Seq.t -> t

(** {1 Transforming} *)

val trim : string -> string
(** Removes spaces, tabs, form feeds and line ends from both ends. *)

val escaped : string -> string
(** The string as it is written between quotes. *)

val uppercase_ascii : string -> string
val lowercase_ascii : string -> string
val capitalize_ascii : string -> string
val uncapitalize_ascii : string -> string

(** Deprecated: these four follow Latin-1. *)

val uppercase : string -> string [@@before "5.3"]
val lowercase : string -> string [@@before "5.3"]
val capitalize : string -> string [@@before "5.3"]
val uncapitalize : string -> string [@@before "5.3"]

(** {1 Searching} *)

(** The functions that start with [r] search backwards. Without [_opt], an index that is not
    found raises [Not_found]. *)

val starts_with : prefix:string -> string -> bool
val ends_with : suffix:string -> string -> bool
val index : string -> char -> int
val index_opt : string -> char -> int option
val index_from : string -> int -> char -> int
val index_from_opt : string -> int -> char -> int option
val rindex : string -> char -> int
val rindex_opt : string -> char -> int option
val rindex_from : string -> int -> char -> int
val rindex_from_opt : string -> int -> char -> int option
val contains : string -> char -> bool
val contains_from : string -> int -> char -> bool
val rcontains_from : string -> int -> char -> bool

(** {1 Binary integers} *)

(** The suffix gives the byte order: little-endian, big-endian or native. *)

val get_uint8 : string -> int -> int
val get_int8 : string -> int -> int
val get_uint16_le : string -> int -> int
val get_uint16_be : string -> int -> int
val get_uint16_ne : string -> int -> int
val get_int16_le : string -> int -> int
val get_int16_be : string -> int -> int
val get_int16_ne : string -> int -> int
val get_int32_le : string -> int -> int32
val get_int32_be : string -> int -> int32
val get_int32_ne : string -> int -> int32
val get_int64_le : string -> int -> int64
val get_int64_be : string -> int -> int64
val get_int64_ne : string -> int -> int64

(** {1 Unicode} *)

val get_utf_8_uchar : t -> int -> Uchar.utf_decode [@@after "4.13"]
val get_utf_16be_uchar : t -> int -> Uchar.utf_decode [@@after "4.13"]
val get_utf_16le_uchar : t -> int -> Uchar.utf_decode [@@after "4.13"]
val is_valid_utf_8 : t -> bool [@@after "4.13"]
val is_valid_utf_16be : t -> bool [@@after "4.13"]
val is_valid_utf_16le : t -> bool [@@after "4.13"]

val edit_distance : ?limit:int -> t -> t -> int [@@since "5.4"]
(** How many UTF-8 characters must be inserted, deleted, replaced, or swapped with a neighbour, if
    none is edited twice. It is at most [limit]. *)

val spellcheck : ?max_dist:(string -> int) -> ((string -> unit) -> unit) -> string -> string list
[@@since "5.4"]
(** The nearest of the words that the iterator gives, in its order. By default they are at most 0, 1
    or 2 edits away, for a word of up to 2, up to 4 or more characters. *)
