(** The process and the system around it. A failure of the system raises [Sys_error]. *)

(** {1 The process} *)

val argv : string array [@@as_external "%sys_argv"]
val executable_name : string

val getenv : string -> string [@@as_external "caml_sys_getenv"]
(** Raises [Not_found] if the variable is not set. *)

external getenv_opt : string -> string option = "%system_getenv" [@@as_value]

external command : string -> int = "%system_command" [@@as_external "caml_sys_system_command"]
(** Runs a command in the shell, and gives its exit code. *)

external time : unit -> (float[@unboxed]) = "%system_time"
[@@as_external "caml_sys_time" "caml_sys_time_unboxed" [@@noalloc]]
(** The processor time used so far, in seconds. *)

(** {1 Files} *)

external file_exists : string -> bool = "%system_file_exists" [@@as_external "caml_sys_file_exists"]
external is_directory : string -> bool = "%system_is_directory"
[@@as_external "caml_sys_is_directory"]
external is_regular_file : string -> bool = "%system_is_regular_file" [@@after "4.13"]
[@@as_external "caml_sys_is_regular_file"]
external remove : string -> unit = "%system_remove" [@@as_external "caml_sys_remove"]
external rename : string -> string -> unit = "%system_rename" [@@as_external "caml_sys_rename"]
external chdir : string -> unit = "%system_chdir" [@@as_external "caml_sys_chdir"]
external mkdir : string -> int -> unit = "%system_mkdir" [@@as_external "caml_sys_mkdir"]
external rmdir : string -> unit = "%system_rmdir" [@@as_external "caml_sys_rmdir"]
external getcwd : unit -> string = "%system_getcwd" [@@as_external "caml_sys_getcwd"]
external readdir : string -> string array = "%system_readdir"
[@@as_external "caml_sys_read_directory"]

(** {1 The implementation} *)

type backend_type = Native | Bytecode | Other of string
type extra_prefix = Plus | Tilde [@@after "4.13"]
type extra_info = extra_prefix * string [@@after "4.13"]
type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }
  [@@after "4.13"]

external opaque_identity : 'a -> 'a = "%opaque"
(** The identity, which the optimiser does not see through. *)

val interactive : bool ref
val os_type : string
val backend_type : backend_type
val unix : bool
val win32 : bool
val cygwin : bool
val word_size : int
val int_size : int
val big_endian : bool
val max_string_length : int
val max_array_length : int
val max_floatarray_length : int

val ocaml_version : string
(** The version of OCaml whose results the library matches. *)

val ocaml_release : ocaml_release_info [@@after "4.13"]
val development_version : bool [@@after "4.13"]
val runtime_variant : unit -> string [@@as_external "caml_runtime_variant"]
val runtime_parameters : unit -> string [@@as_external "caml_runtime_parameters"]
val enable_runtime_warnings : bool -> unit
val runtime_warnings_enabled : unit -> bool

(** A type that is immediate on 64-bit machines, as every target is. *)

module Immediate64 : sig
  module type Non_immediate = sig type t end
  module type Immediate = sig type t [@@immediate] end

  module Make (Immediate : Immediate) (Non_immediate : Non_immediate) : sig
    type t [@@immediate64]
    type 'a repr = Immediate : Immediate.t repr | Non_immediate : Non_immediate.t repr

    val repr : t repr
  end
end

(** {1 Signals} *)

(** A handler runs at a safe point of the program, and may raise there. A negative number is one
    of the signals named here, and a positive one is the system's own. *)

type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)

exception Break

val signal : int -> signal_behavior -> signal_behavior [@@as_external "caml_install_signal_handler"]
(** Sets the behaviour, and gives the one before. *)

val set_signal : int -> signal_behavior -> unit

val catch_break : bool -> unit
(** Whether an interrupt raises [Break] instead of ending the program. *)

val poll_actions : unit -> unit [@@after "4.13"] [@@as_external "%poll"]
(** Runs the handlers of the signals that are pending. *)

val sigabrt : int
val sigalrm : int
val sigfpe : int
val sighup : int
val sigill : int
val sigint : int
val sigkill : int
val sigpipe : int
val sigquit : int
val sigsegv : int
val sigterm : int
val sigusr1 : int
val sigusr2 : int
val sigchld : int
val sigcont : int
val sigstop : int
val sigtstp : int
val sigttin : int
val sigttou : int
val sigvtalrm : int
val sigprof : int
val sigbus : int
val sigpoll : int
val sigsys : int
val sigtrap : int
val sigurg : int
val sigxcpu : int
val sigxfsz : int

type signal = int [@@since "5.4"]
val sigio : signal [@@since "5.4"]
val sigwinch : signal [@@since "5.4"]

val signal_to_string : signal -> string [@@since "5.4"]
(** As in ["SIGINT"], or ["SIG(40)"] for a number of the system's. *)

val signal_of_int : int -> signal [@@since "5.4"]
(** From the system's number, as [signal_to_int] is to it. *)

val signal_to_int : signal -> int [@@since "5.4"]
