(** The former name of [Stdlib]. *)

include module type of struct
  include Stdlib
end

(** OCaml has these in [Stdlib] alone. *)

exception Match_failure of (string * int * int) [@@after "4.13"]
exception Assert_failure of (string * int * int) [@@after "4.13"]
exception Invalid_argument of string [@@after "4.13"]
exception Failure of string [@@after "4.13"]
exception Not_found [@@after "4.13"]
exception Out_of_memory [@@after "4.13"]
exception Stack_overflow [@@after "4.13"]
exception Sys_error of string [@@after "4.13"]
exception End_of_file [@@after "4.13"]
exception Division_by_zero [@@after "4.13"]
exception Sys_blocked_io [@@after "4.13"]
exception Undefined_recursive_module of (string * int * int) [@@after "4.13"]

external __FUNCTION__ : string = "%loc_FUNCTION" [@@after "4.13"]
val acosh : float -> float [@@after "4.13"]
val asinh : float -> float [@@after "4.13"]
val atanh : float -> float [@@after "4.13"]
val unsafe_really_input : in_channel -> bytes -> int -> int -> unit [@@after "4.13"]
