(** Functions of OCaml's runtime that programs declare as externals, and that neither a primitive
    nor another module provides. Each is named as there, without [caml_]. *)

(** These take the format of one conversion, such as ["%.17g"]. *)

val format_int : string -> int -> string
val format_float : string -> float -> string
val int32_format : string -> int32 -> string
val int64_format : string -> int64 -> string
val nativeint_format : string -> nativeint -> string
val string_notequal : string -> string -> bool
val int_as_pointer : int -> 'a

val hexstring_of_float : float -> int -> char -> string
(** Takes a precision or -1, and what precedes a positive number: ['+'], [' '], or ['-'] for
    nothing. *)

(** Unlike [Lexing.engine], these leave the positions of the buffer alone. *)

val lex_engine : Lexing.lex_tables -> int -> Lexing.lexbuf -> int
val new_lex_engine : Lexing.lex_tables -> int -> Lexing.lexbuf -> int

val sys_argv : unit -> string array
val sys_get_argv : unit -> string * string array
val sys_random_seed : unit -> int array
val sys_get_config : unit -> string * int * bool
val sys_const_naked_pointers_checked : unit -> bool
val sys_open : string -> open_flag list -> int -> int
val sys_close : int -> unit
val ml_open_descriptor_in : int -> in_channel
val ml_open_descriptor_out : int -> out_channel

val ml_set_channel_name : 'channel -> string -> unit
(** Does nothing: OCaml uses the name only in warnings about channels that were never closed. *)

val convert_raw_backtrace : Printexc.raw_backtrace -> Printexc.backtrace_slot array
val set_oo_id : Obj.t -> Obj.t
