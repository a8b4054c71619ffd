(** Naming values, so that C code finds them with [caml_named_value]. *)

val register : string -> 'a -> unit
(** A second value of the same name replaces the first. *)

val register_exception : string -> exn -> unit
(** Names the constructor of the exception, for [caml_raise_with_arg] and its kin. *)
