(** Conditions, on which a thread waits until another signals a change. *)

type t

val create : unit -> t

val wait : t -> Mutex.t -> unit
(** Frees the mutex, waits to be woken, and locks it again. Raises [Sys_error] unless the calling
    thread holds it. It may return without a signal, so it belongs in a loop. *)

val signal : t -> unit
(** Wakes the thread that has waited longest, if there is one. *)

val broadcast : t -> unit
