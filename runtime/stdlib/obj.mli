(** The representation of values, which is OCaml's except inside closures. Nothing here is checked:
    a wrong use corrupts the heap. *)

type t
type raw_data = nativeint

external repr : 'a -> t = "%identity"
external obj : t -> 'a = "%identity"
external magic : 'a -> 'b = "%identity"
val is_block : t -> bool
external is_int : t -> bool = "%is_int" [@@as_external "%obj_is_int"]

val tag : t -> int [@@as_external "caml_obj_tag" [@@noalloc]]
(** [int_tag] for an integer. *)

external size : t -> int = "%obj_size"

external reachable_words : t -> int = "%reachable_words" [@@as_external "caml_obj_reachable_words"]
(** The words of all blocks reached, with their headers. It does not look into closures. *)

val field : t -> int -> t [@@as_external "%obj_field"]
val set_field : t -> int -> t -> unit [@@as_external "%obj_set_field"]
external set_tag : t -> int -> unit = "%set_tag" [@@as_external "caml_obj_set_tag"] [@@before "5.3"]
external double_field : t -> int -> float = "%float_array_get" [@@as_value]
external set_double_field : t -> int -> float -> unit = "%float_array_set" [@@as_value]
external raw_field : t -> int -> raw_data = "%block_word" [@@as_external "caml_obj_raw_field"]
external set_raw_field : t -> int -> raw_data -> unit = "%block_set_word"
[@@as_external "caml_obj_set_raw_field"]

external new_block : int -> int -> t = "%block_make" [@@as_external "caml_obj_block"]
(** Takes the tag, then the size. *)

val dup : t -> t [@@as_external "caml_obj_dup"]
external with_tag : int -> t -> t = "%block_copy" [@@as_external "caml_obj_with_tag"]
val truncate : t -> int -> unit [@@as_external "caml_obj_truncate"] [@@before "5.3"]

(** {1 Tags} *)

val first_non_constant_constructor_tag : int
val last_non_constant_constructor_tag : int

val forcing_tag : int [@@after "4.13"]
(** No lazy value has it: one that is being forced keeps [lazy_tag]. *)

val lazy_tag : int
val closure_tag : int
val object_tag : int

val infix_tag : int
(** There are no infix closures: this is the tag of continuations. *)

val cont_tag : int [@@after "4.13"]
val forward_tag : int
val no_scan_tag : int
val abstract_tag : int
val string_tag : int
val double_tag : int
val double_array_tag : int
val custom_tag : int
val final_tag : int [@@before "5.3"]
val int_tag : int
val out_of_heap_tag : int
val unaligned_tag : int

(** The constructors of exceptions and other extensible types. *)
module Extension_constructor : sig
  type t = extension_constructor

  val of_val : 'a -> t
  val name : t -> string
  val id : t -> int
end

(** {1 Older names} *)

val extension_constructor : 'a -> extension_constructor [@@before "5.3"]
val extension_name : extension_constructor -> string [@@before "5.3"]
val extension_id : extension_constructor -> int [@@before "5.3"]
val marshal : t -> bytes [@@before "5.3"]
val unmarshal : bytes -> int -> t * int [@@before "5.3"]

(** Untyped ephemerons, with any number of keys. See [Ephemeron]. *)
module Ephemeron : sig
  type obj_t = t
  type t

  val create : int -> t
  val length : t -> int
  val get_key : t -> int -> obj_t option
  val get_key_copy : t -> int -> obj_t option
  val set_key : t -> int -> obj_t -> unit
  val unset_key : t -> int -> unit
  val check_key : t -> int -> bool
  val blit_key : t -> int -> t -> int -> int -> unit
  val get_data : t -> obj_t option
  val get_data_copy : t -> obj_t option
  val set_data : t -> obj_t -> unit
  val unset_data : t -> unit
  val check_data : t -> bool
  val blit_data : t -> t -> unit
  val max_ephe_length : int
end
