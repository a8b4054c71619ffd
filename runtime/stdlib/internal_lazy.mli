(** Forcing, for [Lazy] and for [lazy] patterns. *)

exception Undefined

val force : 'a lazy_t -> 'a
val force_val : 'a lazy_t -> 'a
val is_val : 'a lazy_t -> bool
val from_val : 'a -> 'a lazy_t
