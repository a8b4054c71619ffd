(** Where signal handlers run. This module depends on no other, not even Stdlib. *)

val safe_point : unit -> unit
(** Returns once the handlers of the signals that have come have run. In a program that can install
    no handler it compiles to nothing. *)
