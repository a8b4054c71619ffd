(* Functions of OCaml's runtime, in terms of the library. *)

let format_int text number = Printf.sprintf (Scanf.format_from_string text "%d") number
let format_float text number = Printf.sprintf (Scanf.format_from_string text "%f") number
let int32_format text number = Internal_format.boxed_integer text 'l' number
let int64_format text number = Internal_format.boxed_integer text 'L' number
let nativeint_format text number = Internal_format.boxed_integer text 'n' number
let string_notequal (a : string) b = a <> b

(* The word of an integer is twice the integer, plus one. *)
let int_as_pointer number =
  let cell = Obj.repr (Sys.opaque_identity (ref 0)) in
  Obj.set_raw_field cell 0 (Nativeint.shift_left (Nativeint.of_int number) 1);
  Obj.obj (Obj.field (Sys.opaque_identity cell) 0)

let hexstring_of_float number precision sign =
  let digits =
    if precision < 0 then Printf.sprintf "%h" number else Printf.sprintf "%.*h" precision number
  in
  if sign = '-' || digits.[0] = '-' then digits else String.make 1 sign ^ digits

external run_lexer : Lexing.lex_tables -> int -> Lexing.lexbuf -> bool -> int = "%lexer_run"
external entropy : unit -> int = "%system_entropy"
external open_descriptor : string -> open_flag list -> int -> int = "%descriptor_open"
external close_descriptor : int -> int = "%unix_close"
external channel : int -> is_output:bool -> 'channel = "%channel_of_descriptor"
external fresh_id : unit -> int = "%fresh_id"

let lex_engine tables state lexbuf = run_lexer tables state lexbuf false
let new_lex_engine tables state lexbuf = run_lexer tables state lexbuf true
let sys_random_seed () = Array.init 12 (fun _ -> entropy () land 0xff)
let sys_get_config () = (Sys.os_type, Sys.word_size, Sys.big_endian)
let sys_const_naked_pointers_checked () = false

let rec sys_open path flags permissions =
  let descriptor = open_descriptor path flags permissions in
  if descriptor >= 0 then descriptor else sys_open path flags permissions

let sys_close descriptor = ignore (close_descriptor descriptor)
let ml_open_descriptor_in descriptor = channel descriptor ~is_output:false
let ml_open_descriptor_out descriptor = channel descriptor ~is_output:true
let ml_set_channel_name _ _ = ()
let convert_raw_backtrace trace = Option.value (Printexc.backtrace_slots trace) ~default:[||]

let set_oo_id block =
  Obj.set_field block 1 (Obj.repr (fresh_id ()));
  block

let sys_argv () = Sys.argv
let sys_get_argv () = (Sys.executable_name, Sys.argv)
