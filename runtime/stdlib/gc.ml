(* Control of the collector, and the running of finalisers. See runtime/heap/. *)

type stat = {
  minor_words : float;
  promoted_words : float;
  major_words : float;
  minor_collections : int;
  major_collections : int;
  heap_words : int;
  heap_chunks : int;
  live_words : int;
  live_blocks : int;
  free_words : int;
  free_blocks : int;
  largest_free : int;
  fragments : int;
  compactions : int;
  top_heap_words : int;
  stack_size : int;
  forced_major_collections : int;
}

type control = {
  mutable minor_heap_size : int;
  mutable major_heap_increment : int;
  mutable space_overhead : int;
  mutable verbose : int;
  mutable max_overhead : int;
  mutable stack_limit : int;
  mutable allocation_policy : int;
  window_size : int;
  custom_major_ratio : int;
  custom_minor_ratio : int;
  custom_minor_max_size : int;
}
[@@before "5.3"]

type control = {
  minor_heap_size : int;
  major_heap_increment : int;
  space_overhead : int;
  verbose : int;
  max_overhead : int;
  stack_limit : int;
  allocation_policy : int;
  window_size : int;
  custom_major_ratio : int;
  custom_minor_ratio : int;
  custom_minor_max_size : int;
}
[@@since "5.3"]

external collect : bool -> unit = "%collect"
external minor_words : unit -> float = "%collector_allocated"
external cycles : unit -> int = "%collector_cycles"
external heap_words : unit -> int = "%collector_heap_words"
external free_words : unit -> int = "%collector_free_words"
external notify : unit -> unit = "%collector_notify"
external give_back : bool -> unit = "%collector_give_back"
external watch_deaths : unit -> unit = "%deaths_watch"
external add_finaliser : bool -> ('a -> unit) -> 'b -> unit = "%finaliser_add"
external take_finaliser : unit -> ((Obj.t -> unit) * Obj.t) option = "%finaliser_take"

(* Finalisers and alarms *)

type alarm = (unit -> unit) ref

let alarms : alarm list ref = ref []
let ringing : alarm list ref = ref []
let rung_cycle = ref 0
let is_running = ref false
let finalise_release () = is_running := false

let rec run_due () =
  is_running := true;
  match (take_finaliser (), !ringing) with
  | Some (action, subject), _ ->
      action subject;
      run_due ()
  | None, alarm :: rest ->
      ringing := rest;
      !alarm ();
      run_due ()
  | None, [] when cycles () <> !rung_cycle ->
      rung_cycle := cycles ();
      ringing := !alarms;
      run_due ()
  | None, [] -> ()

let run_finalisers () =
  if not !is_running then
    match run_due () with
    | () -> is_running := false
    | exception failure ->
        is_running := false;
        raise failure

(* What follows a collection. It is set on first use, so that only then is it linked. *)
let after_collection : (unit -> unit) option ref = ref None

let listen () =
  if Option.is_none !after_collection then begin
    after_collection := Some run_finalisers;
    Internal_service.add run_finalisers
  end

let watch ~is_last action subject =
  let tag = Obj.tag (Obj.repr subject) in
  if tag = Obj.int_tag || tag = Obj.lazy_tag || tag = Obj.forward_tag || tag = Obj.double_tag then
    invalid_arg "Gc.finalise";
  listen ();
  watch_deaths ();
  add_finaliser is_last action subject

let finalise action subject = watch ~is_last:false action subject
let finalise_last action subject = watch ~is_last:true action subject

let create_alarm action =
  let alarm = ref action in
  listen ();
  notify ();
  if !alarms == [] then rung_cycle := cycles ();
  alarms := alarm :: !alarms;
  alarm

let delete_alarm alarm =
  alarm := ignore;
  alarms := List.filter (( != ) alarm) !alarms

(* Collecting *)

let forced = ref 0
let compactions = ref 0

let collect_and_finalise ~whole_heap =
  collect whole_heap;
  Option.iter (fun run -> run ()) !after_collection

let minor () = collect_and_finalise ~whole_heap:false

let major_slice _ =
  minor ();
  0

let major () = collect_and_finalise ~whole_heap:true

let full_major () =
  incr forced;
  major ();
  if Option.is_some !after_collection then major ()

(* Boehm GC moves nothing, but gives the system the pages that stay free for two more collections. *)
let compact () =
  incr compactions;
  full_major ();
  give_back true;
  collect true;
  collect true;
  give_back false

(* Statistics and settings *)

let top_heap_words = ref 0

let stat () =
  let heap_words = heap_words () and free_words = free_words () in
  top_heap_words := max !top_heap_words heap_words;
  {
    minor_words = minor_words ();
    promoted_words = 0.;
    major_words = 0.;
    minor_collections = 0;
    major_collections = cycles ();
    heap_words;
    heap_chunks = 0;
    live_words = heap_words - free_words;
    live_blocks = 0;
    free_words;
    free_blocks = 0;
    largest_free = 0;
    fragments = 0;
    compactions = !compactions;
    top_heap_words = !top_heap_words;
    stack_size = 0;
    forced_major_collections = !forced;
  }

let quick_stat = stat
let counters () = (minor_words (), 0., 0.)
let allocated_bytes () = 8. *. minor_words ()

let print_stat channel =
  let s = stat () in
  let print_group width figures =
    let widen digits (_, figure) = max digits (String.length (string_of_int figure)) in
    let digits = List.fold_left widen 0 figures in
    let print (name, n) = Printf.fprintf channel "%-*s %*d\n" width (name ^ ":") digits n in
    List.iter print figures
  in
  print_group 23
    [ ("minor_collections", s.minor_collections); ("major_collections", s.major_collections);
      ("compactions", s.compactions) ];
  print_group 0 [ ("forced_major_collections", s.forced_major_collections) ];
  output_char channel '\n';
  print_group 15
    [ ("minor_words", truncate s.minor_words); ("promoted_words", truncate s.promoted_words);
      ("major_words", truncate s.major_words) ];
  output_char channel '\n';
  print_group 15
    [ ("top_heap_words", s.top_heap_words); ("heap_words", s.heap_words);
      ("live_words", s.live_words); ("free_words", s.free_words);
      ("largest_free", s.largest_free); ("fragments", s.fragments) ];
  Printf.fprintf channel "\nlive_blocks: %d\nfree_blocks: %d\nheap_chunks: %d\n" s.live_blocks
    s.free_blocks s.heap_chunks

let settings =
  ref
    {
      minor_heap_size = 262144;
      major_heap_increment = 15;
      space_overhead = 120;
      verbose = 0;
      max_overhead = 500;
      stack_limit = 0;
      allocation_policy = 2;
      window_size = 1;
      custom_major_ratio = 44;
      custom_minor_ratio = 100;
      custom_minor_max_size = 8192;
    }

let copy control = { control with verbose = control.verbose }
let get () = copy !settings
let set control = settings := copy control

(* Parts of OCaml's collector that have no counterpart *)

let get_minor_free () = 0
let get_bucket index = if index < 0 then invalid_arg "Gc.get_bucket" else 0
let get_credit () = 0
let huge_fallback_count () = 0
let eventlog_pause () = ()
let eventlog_resume () = ()

module Memprof = struct
  type t = unit
  type allocation_source = Normal | Marshal | Custom

  type allocation = private {
    n_samples : int;
    size : int;
    source : allocation_source;
    callstack : Printexc.raw_backtrace;
  }

  type ('minor, 'major) tracker = {
    alloc_minor : allocation -> 'minor option;
    alloc_major : allocation -> 'major option;
    promote : 'minor -> 'major option;
    dealloc_minor : 'minor -> unit;
    dealloc_major : 'major -> unit;
  }

  let null_tracker =
    let untracked _ = None in
    { alloc_minor = untracked; alloc_major = untracked; promote = untracked;
      dealloc_minor = ignore; dealloc_major = ignore }

  let is_started = ref false

  let start ~sampling_rate ?(callstack_size = max_int) (_ : (_, _) tracker) =
    if !is_started then failwith "Gc.Memprof.start: already started.";
    if not (0. <= sampling_rate && sampling_rate <= 1. && callstack_size >= 0) then
      invalid_arg "Gc.Memprof.start";
    is_started := true

  let stop () =
    if not !is_started then failwith "Gc.Memprof.stop: not started.";
    is_started := false

  let discard () = if !is_started then failwith "Gc.Memprof.discard: profile not stopped."
end

type suspended_collection_work = unit [@@since "5.4"]
let ramp_up compute = (compute (), ()) [@@since "5.4"]
let ramp_down () = () [@@since "5.4"]
