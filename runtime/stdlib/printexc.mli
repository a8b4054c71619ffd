(** Exceptions as text, and backtraces. *)

type t = exn = ..

(** {1 Printing} *)

val to_string : exn -> string
(** Asks the registered printers, the latest first, and then [to_string_default]. *)

val to_string_default : exn -> string
val register_printer : (exn -> string option) -> unit
val use_printers : exn -> string option
val exn_slot_id : exn -> int
val exn_slot_name : exn -> string

val print : ('a -> 'b) -> 'a -> 'b
(** Applies the function. An exception is reported on [stderr] and raised again. *)

val catch : ('a -> 'b) -> 'a -> 'b
(** Deprecated: the same, but an exception ends the program. *)

(** {1 Backtraces} *)

type raw_backtrace
type raw_backtrace_entry = private int
type raw_backtrace_slot
type backtrace_slot

type location = { filename : string; line_number : int; start_char : int; end_char : int }
[@@replaced]

type location = {
  filename : string;
  line_number : int;
  start_char : int;
  end_char : int;
  end_line : int;
  end_col : int;
}
[@@replacement]

val record_backtrace : bool -> unit
val backtrace_status : unit -> bool

val get_raw_backtrace : unit -> raw_backtrace
(** The calls that the latest exception has left. It is empty unless backtraces are recorded. *)

val get_callstack : int -> raw_backtrace [@@as_external "caml_get_current_callstack"]
(** The innermost of the running calls, at most so many. *)

val raise_with_backtrace : exn -> raw_backtrace -> 'a [@@as_external "%raise_with_backtrace"]
val get_backtrace : unit -> string
val print_backtrace : out_channel -> unit
val raw_backtrace_to_string : raw_backtrace -> string
val print_raw_backtrace : out_channel -> raw_backtrace -> unit
val raw_backtrace_entries : raw_backtrace -> raw_backtrace_entry array
val raw_backtrace_length : raw_backtrace -> int
val get_raw_backtrace_slot : raw_backtrace -> int -> raw_backtrace_slot
val get_raw_backtrace_next_slot : raw_backtrace_slot -> raw_backtrace_slot option
val convert_raw_backtrace_slot : raw_backtrace_slot -> backtrace_slot
val backtrace_slots : raw_backtrace -> backtrace_slot array option
val backtrace_slots_of_raw_entry : raw_backtrace_entry -> backtrace_slot array option

module Slot : sig
  type t = backtrace_slot

  val is_raise : t -> bool
  val is_inline : t -> bool
  val location : t -> location option
  val name : t -> string option
  val format : int -> t -> string option
end

(** {1 Exceptions that nothing catches} *)

val default_uncaught_exception_handler : exn -> raw_backtrace -> unit

val set_uncaught_exception_handler : (exn -> raw_backtrace -> unit) -> unit
(** The handler runs after the actions of [at_exit], and then the program exits 2. *)

val string_of_extension_constructor : Obj.t -> string [@@after "4.13"]
(** The constructor and the arguments of a value of any extensible type. *)
