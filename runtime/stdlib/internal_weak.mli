(** The blocks behind Weak and Ephemeron. Each has slots: one for its data, and then its keys. See
    runtime/heap/weak.h. *)

type !'a t
type slot = int

val max_keys : int

val create : string -> int -> 'a t
(** The string is the argument of [Invalid_argument], here and below. *)

val length : 'a t -> int
(** The number of keys. *)

val data : slot

val keys : string -> 'a t -> int -> int -> slot
(** [keys caller block first count] checks a range of keys, and gives the slot of the first. *)

val blit_keys : string -> 'a t -> int -> 'a t -> int -> int -> unit

(** These check no slot. *)

val get : 'a t -> slot -> 'a option

val get_copy : 'a t -> slot -> 'a option
(** A shallow copy of the content. *)

val check : 'a t -> slot -> bool
external set : 'a t -> slot -> 'a -> unit = "%weak_set"
external unset : 'a t -> slot -> unit = "%weak_unset"
external blit : 'a t -> slot -> 'a t -> slot -> int -> unit = "%weak_blit"
