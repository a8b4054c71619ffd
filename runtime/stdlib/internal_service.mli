(** Work that interrupts the program at a safe point: signal handlers and finalisers. *)

val add : (unit -> unit) -> unit
(** Adds a task that runs after each request for service. It must check for itself whether it has
    work to do. *)

(** Between the signal numbers of Sys, which are negative, and the system's. *)

external to_host : int -> int = "%signal_to_host"
external of_host : int -> int = "%signal_of_host"
