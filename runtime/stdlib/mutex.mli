(** Locks that one thread holds at a time. *)

type t

val create : unit -> t

val lock : t -> unit
(** Waits until the mutex is free. Raises [Sys_error] if the calling thread holds it. *)

val try_lock : t -> bool

val unlock : t -> unit
(** Raises [Sys_error] unless the calling thread holds it. *)

val protect : t -> (unit -> 'a) -> 'a [@@after "4.13"]
(** Holds the mutex during the call, and frees it even if that raises. *)
