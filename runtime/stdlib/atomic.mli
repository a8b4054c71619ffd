(** Atomic references. All threads and domains see their operations in one order. *)

type !'a t

val make : 'a -> 'a t
val make_contended : 'a -> 'a t [@@after "4.13"]
val get : 'a t -> 'a
val set : 'a t -> 'a -> unit

val exchange : 'a t -> 'a -> 'a
(** Gives the value before, as [fetch_and_add] does. *)

val compare_and_set : 'a t -> 'a -> 'a -> bool
(** Stores the last argument if the reference holds the very same value as the one before. *)

val fetch_and_add : int t -> int -> int
val incr : int t -> unit
val decr : int t -> unit

(** The same operations on an atomic field, whose location is [[%atomic.loc record.field]]. *)
module Loc : sig
  type 'a t = 'a atomic_loc

  val get : 'a t -> 'a
  val set : 'a t -> 'a -> unit
  val exchange : 'a t -> 'a -> 'a
  val compare_and_set : 'a t -> 'a -> 'a -> bool
  val fetch_and_add : int t -> int -> int
  val incr : int t -> unit
  val decr : int t -> unit
end
[@@since "5.4"]
