(** Loading code while a program runs. mlcc compiles a whole program, so every load fails, and a
    program whose plugins are optional can go on without them. *)

type linking_error = private
  | Undefined_global of string
  | Unavailable_primitive of string
  | Uninitialized_global of string

type error = private
  | Not_a_bytecode_file of string
  | Inconsistent_import of string
  | Unavailable_unit of string
  | Unsafe_file
  | Linking_error of string * linking_error
  | Corrupted_interface of string
  | Cannot_open_dynamic_library of exn
  | Library's_module_initializers_failed of exn
  | Inconsistent_implementation of string
  | Module_already_loaded of string
  | Private_library_cannot_implement_interface of string

exception Error of error

val error_message : error -> string

val is_native : bool
(** [true]. *)

val adapt_filename : string -> string
(** Puts [.cmxs] in place of the extension. *)

(** {1 Loading} These raise [Error (Cannot_open_dynamic_library (Failure _))]. *)

val loadfile : string -> unit
val loadfile_private : string -> unit

(** {1 What a plugin may use} There is nothing to allow, so these do nothing. *)

val set_allowed_units : string list -> unit
val allow_only : string list -> unit
val prohibit : string list -> unit
val allow_unsafe_modules : bool -> unit

(** {1 What a plugin could see} No unit has a name at run time, so these give [[]] and [None]. *)

val main_program_units : unit -> string list
val public_dynamically_loaded_units : unit -> string list
val all_units : unit -> string list
val unsafe_get_global_value : bytecode_or_asm_symbol:string -> Obj.t option
