(** The collector. Its statistics are those of another design than OCaml's: a figure that has no
    counterpart is 0. *)

type stat = {
  minor_words : float;  (** all the words allocated so far *)
  promoted_words : float;
  major_words : float;
  minor_collections : int;
  major_collections : int;
  heap_words : int;
  heap_chunks : int;
  live_words : int;  (** counted by whole pages *)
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

(** These settings are remembered, and do not steer the collector. *)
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

val stat : unit -> stat [@@as_external "caml_gc_stat"]
val quick_stat : unit -> stat [@@as_external "caml_gc_quick_stat"]

val counters : unit -> float * float * float [@@as_external "caml_gc_counters"]
(** The minor, promoted and major words. *)

val minor_words : unit -> (float[@unboxed])
[@@as_external "caml_gc_minor_words" "caml_gc_minor_words_unboxed"]
val allocated_bytes : unit -> float
val print_stat : out_channel -> unit
val get : unit -> control [@@as_external "caml_gc_get"]
val set : control -> unit [@@as_external "caml_gc_set"]

(** {1 Collecting} *)

val minor : unit -> unit [@@as_external "caml_gc_minor"]

val major_slice : int -> int [@@as_external "caml_gc_major_slice"]
(** The old heap is not collected in slices, so this is [minor]. It gives 0. *)

val major : unit -> unit [@@as_external "caml_gc_major"]
(** Collects everything, then runs the finalisers that are due. *)

val full_major : unit -> unit [@@as_external "caml_gc_full_major"]
(** Also collects what those finalisers have let go of. *)

val compact : unit -> unit [@@as_external "caml_gc_compaction"]

(** {1 Finalisers} Those that are due together run from the newest to the oldest. *)

val finalise : ('a -> unit) -> 'a -> unit
(** Calls the function on the value when that becomes unreachable, before weak references to it are
    cleared. The function must not itself refer to the value. *)

val finalise_last : (unit -> unit) -> 'a -> unit
(** Calls the function when the value is gone for good. *)

val finalise_release : unit -> unit
(** In a finaliser: allows others to run before this one ends. *)

type alarm

val create_alarm : (unit -> unit) -> alarm
(** Calls the function after each major collection. *)

val delete_alarm : alarm -> unit

(** {1 Parts of OCaml's collector that have no counterpart} The figures are 0, there is no log of
    events, and no allocation is sampled. *)

val get_minor_free : unit -> int [@@as_external "caml_get_minor_free"]
val get_bucket : int -> int [@@as_external "caml_get_major_bucket" [@@noalloc]] [@@before "5.3"]
val get_credit : unit -> int [@@as_external "caml_get_major_credit" [@@noalloc]] [@@before "5.3"]
val huge_fallback_count : unit -> int [@@as_external "caml_gc_huge_fallback_count"] [@@before "5.3"]
val eventlog_pause : unit -> unit [@@as_external "caml_eventlog_pause"]
val eventlog_resume : unit -> unit [@@as_external "caml_eventlog_resume"]

module Memprof : sig
  type t = unit [@@after "4.13"] [@@before "5.3"]
  type t [@@since "5.3"]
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

  val null_tracker : ('minor, 'major) tracker

  val start : sampling_rate:float -> ?callstack_size:int -> ('minor, 'major) tracker -> unit
  [@@before "5.3"]
  (** Checks its arguments, and never calls the tracker. *)

  val start : sampling_rate:float -> ?callstack_size:int -> ('minor, 'major) tracker -> t
  [@@since "5.3"]

  val stop : unit -> unit
  val discard : t -> unit [@@after "4.13"]
end

type suspended_collection_work [@@since "5.4"]

val ramp_up : (unit -> 'a) -> 'a * suspended_collection_work [@@since "5.4"]
(** Calls the function. The collector takes no hint from this, and postpones no work. *)

val ramp_down : suspended_collection_work -> unit [@@since "5.4"]
