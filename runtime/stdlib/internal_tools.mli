(** Functions of OCaml's runtime that its compilers and its toplevel declare as externals. Each is
    named as there, without [caml_]. *)

val sys_time_include_children : bool -> float

val terminfo_rows : out_channel -> int
(** Always -1, which means that the height is unknown. *)

(** These work on bytecode, so they raise [Invalid_argument], as they do under ocamlopt. *)

val get_global_data : unit -> 'a
val get_section_table : unit -> 'a
val realloc_global : int -> 'a
val reify_bytecode : 'code -> 'events -> 'digest -> 'a
val static_release_bytecode : 'code -> 'a
val invoke_traced_function : 'code -> 'closure -> 'argument -> 'a
val dynlink_add_primitive : 'address -> 'a
val dynlink_get_current_libs : unit -> 'a

(** No shared library can be opened, so these raise [Failure]. *)

val dynlink_open_lib : 'mode -> string -> 'a
val dynlink_close_lib : 'library -> 'a
val dynlink_lookup_symbol : 'library -> string -> 'a
