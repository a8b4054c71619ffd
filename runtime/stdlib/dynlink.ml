(* The interface of plugins, for programs that can do without them. *)

type linking_error =
  | Undefined_global of string
  | Unavailable_primitive of string
  | Uninitialized_global of string

type error =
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

(* The type is private, so no other error comes about. *)
let error_message = function
  | Cannot_open_dynamic_library (Failure reason) -> reason
  | _ -> "a plugin cannot be loaded"

let is_native = true
let adapt_filename file = Filename.chop_extension file ^ ".cmxs"

let loadfile file =
  let reason = file ^ ": loading code is not supported in a program that mlcc has compiled" in
  raise (Error (Cannot_open_dynamic_library (Failure reason)))

let loadfile_private = loadfile
let set_allowed_units _ = ()
let allow_only _ = ()
let prohibit _ = ()
let allow_unsafe_modules _ = ()
let main_program_units () = []
let public_dynamically_loaded_units () = []
let all_units () = []
let unsafe_get_global_value ~bytecode_or_asm_symbol:_ = None
