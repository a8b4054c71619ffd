type 'a t = 'a eff = ..

exception Unhandled = Unhandled
exception Continuation_already_resumed = Continuation_already_resumed

external perform : 'a t -> 'a = "%perform"
external reperform : ('a, 'b) continuation -> 'a t -> 'b = "%reperform"
external rediscontinue : ('a, 'b) continuation -> exn -> 'b = "%rediscontinue"
external retrace : ('a, 'b) continuation -> int -> unit = "%retrace"
external latest_backtrace : unit -> Printexc.raw_backtrace = "%backtrace"
external restore_backtrace : Printexc.raw_backtrace -> unit = "%backtrace_restore"

module Deep = struct
  type nonrec ('a, 'b) continuation = ('a, 'b) continuation

  external continue : ('a, 'b) continuation -> 'a -> 'b = "%continue"
  external discontinue : ('a, 'b) continuation -> exn -> 'b = "%discontinue"

  let discontinue_with_backtrace k failure backtrace =
    restore_backtrace backtrace;
    rediscontinue k failure

  let get_callstack k count =
    let latest = latest_backtrace () in
    retrace k count;
    let calls = latest_backtrace () in
    restore_backtrace latest;
    calls

  type ('a, 'b) handler = {
    retc : 'a -> 'b;
    exnc : exn -> 'b;
    effc : 'c. 'c t -> (('c, 'b) continuation -> 'b) option;
  }

  let[@inline] match_with body argument handler =
    match body argument with
    | result -> handler.retc result
    | exception failure -> handler.exnc failure
    | effect request, k -> (
        match handler.effc request with Some handle -> handle k | None -> reperform k request)

  type 'a effect_handler = { effc : 'b. 'b t -> (('b, 'a) continuation -> 'a) option }

  let[@inline] try_with body argument handler =
    try body argument
    with effect request, k -> (
      match handler.effc request with Some handle -> handle k | None -> reperform k request)
end

(* A fiber runs under one deep handler for its whole life, which only reports why it stopped. The
   user's handler is applied to that report, outside the fiber, so no handlers pile up. *)
module Shallow = struct
  type 'b stop =
    | Returned : 'b -> 'b stop
    | Raised : exn -> 'b stop
    | Performed : 'a t * ('a, 'b stop) Deep.continuation -> 'b stop

  type ('a, 'b) continuation = ('a, 'b stop) Deep.continuation

  type ('a, 'b) handler = {
    retc : 'a -> 'b;
    exnc : exn -> 'b;
    effc : 'c. 'c t -> (('c, 'a) continuation -> 'b) option;
  }

  type _ t += Start : 'a t

  external waiting_to_start : ('a, 'b) continuation -> ('c, 'b) continuation = "%identity"

  let fiber body =
    let first_stop =
      match body (perform Start) with
      | result -> Returned result
      | exception failure -> Raised failure
      | effect request, k -> Performed (request, k)
    in
    match first_stop with
    | Performed (_, k) -> waiting_to_start k
    | Returned _ | Raised _ -> assert false

  let rec dispatch : type a b. (a, b) handler -> a stop -> b =
   fun handler -> function
    | Returned result -> handler.retc result
    | Raised failure -> handler.exnc failure
    | Performed (request, k) -> (
        match handler.effc request with
        | Some handle -> handle k
        | None -> dispatch handler (reperform k request))

  let continue_with k value handler = dispatch handler (Deep.continue k value)
  let discontinue_with k failure handler = dispatch handler (Deep.discontinue k failure)

  let discontinue_with_backtrace k failure backtrace handler =
    dispatch handler (Deep.discontinue_with_backtrace k failure backtrace)

  let get_callstack = Deep.get_callstack
end
