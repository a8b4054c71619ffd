(* Functions of the runtime that OCaml's own tools declare, and those that serve its bytecode. *)
external time : bool -> float = "caml_sys_time_include_children"
external rows : out_channel -> int = "caml_terminfo_rows"
external global_data : unit -> Obj.t array = "caml_get_global_data"
external grow_global_data : int -> unit = "caml_realloc_global"
external sections : unit -> (string * Obj.t) list = "caml_get_section_table"
external traced : Obj.t -> Obj.t -> Obj.t -> Obj.t = "caml_invoke_traced_function"
external add_primitive : Obj.t -> int = "caml_dynlink_add_primitive"
external libraries : unit -> Obj.t array = "caml_dynlink_get_current_libs"
external open_library : int -> string -> Obj.t = "caml_dynlink_open_lib"
external arguments : unit -> string array = "caml_sys_argv"
external name_and_arguments : unit -> string * string array = "caml_sys_get_argv"

let fails action =
  try ignore (action ()) with
  | Invalid_argument name -> print_endline name
  | Failure _ -> print_endline "failure"

let () =
  let nothing = Obj.repr () in
  Printf.printf "%b %d\n" (time false <= time true +. 1.) (rows stdout);
  Printf.printf "%b %b\n" (arguments () == Sys.argv) (snd (name_and_arguments ()) = Sys.argv);
  fails global_data;
  fails (fun () -> grow_global_data 1);
  fails sections;
  fails (fun () -> traced nothing nothing nothing);
  fails (fun () -> add_primitive nothing);
  fails libraries;
  fails (fun () -> open_library 0 "/no/such/library.so")

external add32 : int32 -> int32 -> int32 = "caml_int32_add"
external shift32 : int32 -> int -> int32 = "caml_int32_shift_right_unsigned"
external swap32 : int32 -> int32 = "caml_int32_bswap"
external rest64 : int64 -> int64 -> int64 = "caml_int64_mod"
external narrow : int64 -> int32 = "caml_int64_to_int32"
external shift : nativeint -> int -> nativeint = "caml_nativeint_shift_right"
external below : string -> string -> bool = "caml_string_lessthan"
external get16 : string -> int -> int = "caml_string_get16"
external times : float -> float -> float = "caml_mul_float"
external at_most : float -> float -> bool = "caml_le_float"
external word_size : unit -> int = "caml_sys_const_word_size"

let () =
  Printf.printf "%ld %ld %lx\n" (add32 Int32.max_int 1l) (shift32 (-1l) 4) (swap32 0x01020304l);
  Printf.printf "%Ld %ld %nd\n" (rest64 (-7L) 2L) (narrow 0x1_0000_0005L) (shift (-8n) 1);
  Printf.printf "%b %x %g %b %d\n" (below "a" "b") (get16 "abc" 1) (times 1.5 3.) (at_most nan 1.)
    (word_size ())
