(* How a program ends. A program that adds no action and sets no reporter keeps next to none of
   this code. *)

type state = {
  mutable actions : (unit -> unit) list; (* first, for Internal_atomic *)
  mutable prelude : unit -> unit;
  mutable reporter : (exn -> string -> unit) option;
}

external terminate : int -> 'a = "%system_exit"
external flush_channels : unit -> unit = "%channel_flush_all"
external backtrace : unit -> string = "%backtrace"
external report : exn -> string -> unit = "%exception_report"
external register : string -> 'a -> unit = "%register_named_value"

let state = { prelude = (fun () -> ()); actions = []; reporter = None }

let at_exit action =
  if Internal_atomic.has_threads () then Internal_atomic.update state (fun older -> action :: older)
  else state.actions <- action :: state.actions

let set_prelude action = state.prelude <- action
let set_reporter reporter = state.reporter <- Some reporter

(* An action leaves the list before it runs, so it may call [exit] itself. *)
let rec run_actions () =
  state.prelude ();
  match state.actions with
  | [] -> ()
  | action :: older ->
      state.actions <- older;
      action ();
      run_actions ()

let wind_up () =
  run_actions ();
  flush_channels ();
  Internal_signal.safe_point ()

let exit code =
  wind_up ();
  terminate code

let hand_over () = register "Internal_exit.run_actions" run_actions

let uncaught exn =
  let trace = backtrace () in
  (try run_actions () with _ -> ());
  (try match state.reporter with None -> report exn trace | Some custom -> custom exn trace
   with _ -> ());
  terminate 2

let finish () = try wind_up () with exn -> uncaught exn

let hand_over_failure (exn : exn) =
  hand_over ();
  register "Internal_exit.failure" exn;
  register "Internal_exit.uncaught" uncaught
