(** Computations that run at most once, when their result is first needed. *)

type 'a t = 'a lazy_t

(** Raised by a suspension that forces itself. *)
exception Undefined

(** The result. If the computation raised, each call raises the same exception. *)
external force : 'a t -> 'a = "%lazy_force"

(** Like [force], but after an exception later calls raise [Undefined]. *)
val force_val : 'a t -> 'a

(** Whether it has been forced and gave a result. *)
val is_val : 'a t -> bool

val from_val : 'a -> 'a t
val from_fun : (unit -> 'a) -> 'a t
val map : ('a -> 'b) -> 'a t -> 'b t

(** Like [map], but applies the function at once if the argument has its result. *)
val map_val : ('a -> 'b) -> 'a t -> 'b t

(** Older names of [from_fun], [from_val] and [is_val]. *)

val lazy_from_fun : (unit -> 'a) -> 'a t [@@before "5.3"]
val lazy_from_val : 'a -> 'a t [@@before "5.3"]
val lazy_is_val : 'a t -> bool [@@before "5.3"]
