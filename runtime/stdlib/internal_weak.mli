(** Weak references, from which Weak, Ephemeron and the finalisers of Gc are made. *)

type !'a t
(** A reference never changes its target, so it may be shared. *)

val unset : unit -> 'a t
val is_unset : 'a t -> bool
external make : 'a -> 'a t = "%weak_make"
val get : 'a t -> 'a option

val get_copy : 'a t -> 'a option
(** A shallow copy of the target. *)

val check : 'a t -> bool
