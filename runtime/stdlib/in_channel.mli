(** Input channels. The end of the input gives [None] rather than an exception. *)

type t = in_channel

type open_flag = Stdlib.open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

external isatty : t -> bool = "%channel_is_terminal"
val stdin : t
val open_bin : string -> t
val open_text : string -> t
val open_gen : open_flag list -> int -> string -> t
val close : t -> unit
val close_noerr : t -> unit
val seek : t -> int64 -> unit
val pos : t -> int64
val length : t -> int64
val set_binary_mode : t -> bool -> unit
val is_binary_mode : t -> bool

(** These close the channel when the function returns or raises. *)

val with_open_bin : string -> (t -> 'a) -> 'a
val with_open_text : string -> (t -> 'a) -> 'a
val with_open_gen : open_flag list -> int -> string -> (t -> 'a) -> 'a

(** {1 Reading} *)

val input_char : t -> char option
val input_byte : t -> int option
val input_line : t -> string option
val input : t -> bytes -> int -> int -> int
val really_input : t -> bytes -> int -> int -> unit option
val really_input_string : t -> int -> string option
val input_all : t -> string
val input_lines : t -> string list
val fold_lines : ('a -> string -> 'a) -> 'a -> t -> 'a

val input_bigarray :
  t -> (_, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> int

val really_input_bigarray :
  t -> (_, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int ->
  unit option
