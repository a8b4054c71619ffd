(** Streams, whose items are computed on demand and gone once read. *)

type !'a t

exception Failure
(** No item, or not the one wanted. *)

exception Error of string
(** A parser failed after it had consumed items. *)

val from : (int -> 'a option) -> 'a t
(** The function gets the number of items read so far, and gives [None] at the end. *)

val of_list : 'a list -> 'a t
val of_string : string -> char t
val of_bytes : bytes -> char t
val of_channel : in_channel -> char t
val iter : ('a -> unit) -> 'a t -> unit
val next : 'a t -> 'a

val empty : 'a t -> unit
(** Raises [Failure] unless the stream has ended. *)

val peek : 'a t -> 'a option
val junk : 'a t -> unit

val count : 'a t -> int
(** The number of items read so far. *)

val npeek : int -> 'a t -> 'a list

(** {1 For code generated from stream syntax} Names with [l] delay their first argument. *)

val iapp : 'a t -> 'a t -> 'a t
val icons : 'a -> 'a t -> 'a t
val ising : 'a -> 'a t
val lapp : (unit -> 'a t) -> 'a t -> 'a t
val lcons : (unit -> 'a) -> 'a t -> 'a t
val lsing : (unit -> 'a) -> 'a t
val sempty : 'a t
val slazy : (unit -> 'a t) -> 'a t
val dump : ('a -> unit) -> 'a t -> unit
