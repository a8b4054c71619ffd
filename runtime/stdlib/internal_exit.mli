(** How a program ends. This module does not depend on Stdlib. *)

val at_exit : (unit -> unit) -> unit
(** Adds an action to run once before the program ends, ahead of those added earlier. *)

val set_prelude : (unit -> unit) -> unit
(** Sets what ends the main domain, ahead of every action. It may be called more than once. *)

val run_actions : unit -> unit

val wind_up : unit -> unit
(** Runs the actions, and flushes every channel. *)

val exit : int -> 'a

val finish : unit -> unit
(** Winds up a program that has run to its end, and returns to [main], which may be a stub's. An
    exception from an action is [uncaught]. *)

val hand_over : unit -> unit
(** Ends the top level of an embedded program, whose actions wait for [caml_shutdown]. *)

val uncaught : exn -> 'a
(** Ends a program that has raised: runs the actions, reports the exception and exits 2. *)

val hand_over_failure : exn -> unit
(** Ends the top level of an embedded program that has raised, and leaves [uncaught] to C. *)

val set_reporter : (exn -> string -> unit) -> unit
(** Replaces the function that reports an uncaught exception and its backtrace. *)
