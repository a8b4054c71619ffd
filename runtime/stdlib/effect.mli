(** Effects and their handlers, as in OCaml 5.3. *)

(** An effect that gives an ['a] to the code that performs it. *)
type 'a t = 'a eff = ..

(** Raised at [perform] if no handler takes the effect. *)
exception Unhandled : 'a t -> exn

(** Raised by resuming a continuation a second time. *)
exception Continuation_already_resumed

(** Suspends the computation as far as the nearest handler that takes the effect. *)
external perform : 'a t -> 'a = "%perform"

(** Handlers that stay in place when the computation is resumed. *)
module Deep : sig
  (** Waits for an ['a], and gives the ['b] of its handler. *)
  type nonrec ('a, 'b) continuation = ('a, 'b) continuation

  external continue : ('a, 'b) continuation -> 'a -> 'b = "%continue"

  (** Resumes by raising the exception where the effect was performed. *)
  external discontinue : ('a, 'b) continuation -> exn -> 'b = "%discontinue"

  (** The same, and the exception's backtrace continues the given one. *)
  val discontinue_with_backtrace : ('a, 'b) continuation -> exn -> Printexc.raw_backtrace -> 'b

  (** At most that many of the suspended calls, innermost first. *)
  val get_callstack : ('a, 'b) continuation -> int -> Printexc.raw_backtrace
  [@@as_external "caml_get_continuation_callstack"]

  (** What to do with a result, an exception and an effect. [None] passes an effect outwards. *)
  type ('a, 'b) handler = {
    retc : 'a -> 'b;
    exnc : exn -> 'b;
    effc : 'c. 'c t -> (('c, 'b) continuation -> 'b) option;
  }

  val match_with : ('c -> 'a) -> 'c -> ('a, 'b) handler -> 'b

  type 'a effect_handler = { effc : 'b. 'b t -> (('b, 'a) continuation -> 'a) option }

  val try_with : ('b -> 'a) -> 'b -> 'a effect_handler -> 'a
end

(** Handlers that take one effect. Each resumption names the next handler. *)
module Shallow : sig
  (** Waits for an ['a], and gives the ['b] of the computation itself. *)
  type ('a, 'b) continuation

  (** A computation that has not started. *)
  val fiber : ('a -> 'b) -> ('a, 'b) continuation

  type ('a, 'b) handler = {
    retc : 'a -> 'b;
    exnc : exn -> 'b;
    effc : 'c. 'c t -> (('c, 'a) continuation -> 'b) option;
  }

  val continue_with : ('c, 'a) continuation -> 'c -> ('a, 'b) handler -> 'b
  val discontinue_with : ('c, 'a) continuation -> exn -> ('a, 'b) handler -> 'b

  val discontinue_with_backtrace :
    ('c, 'a) continuation -> exn -> Printexc.raw_backtrace -> ('a, 'b) handler -> 'b

  val get_callstack : ('a, 'b) continuation -> int -> Printexc.raw_backtrace
  [@@as_external "caml_get_continuation_callstack"]
end
