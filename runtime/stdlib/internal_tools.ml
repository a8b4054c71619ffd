(* Functions of OCaml's runtime that only its own tools declare. *)

let sys_time_include_children includes =
  let times = Unix.times () in
  Sys.time () +. if includes then times.tms_cutime +. times.tms_cstime else 0.

let terminfo_rows _ = -1
let get_global_data () = invalid_arg "Meta.get_global_data"
let get_section_table () = invalid_arg "Meta.get_section_table"
let realloc_global _ = invalid_arg "Meta.realloc_global"
let reify_bytecode _ _ _ = invalid_arg "Meta.reify_bytecode"
let static_release_bytecode _ = invalid_arg "Meta.static_release_bytecode"
let invoke_traced_function _ _ _ = invalid_arg "Meta.invoke_traced_function"
let dynlink_add_primitive _ = invalid_arg "dynlink_add_primitive"
let dynlink_get_current_libs () = invalid_arg "dynlink_get_current_libs"
let no_library () = failwith "a program that mlcc has compiled opens no shared library"
let dynlink_open_lib _ _ = no_library ()
let dynlink_close_lib _ = no_library ()
let dynlink_lookup_symbol _ _ = no_library ()
