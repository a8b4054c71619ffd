(** Domains that take turns on one thread, for WebAssembly. One runs until it waits or relaxes. *)

val start : Internal_thread.t -> (unit -> unit) -> unit
(** Takes a function that never raises. It starts when the main domain next waits or relaxes. *)

val yield : unit -> unit
