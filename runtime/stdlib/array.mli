(** Mutable arrays, indexed from 0. A bad index, range or size raises [Invalid_argument]. *)

type 'a t = 'a array

external length : 'a array -> int = "%array_length"
external get : 'a array -> int -> 'a = "%array_safe_get"
external set : 'a array -> int -> 'a -> unit = "%array_safe_set"

(** {1 Making} *)

external make : int -> 'a -> 'a array = "%array_make" [@@as_external "caml_make_vect"]
[@@as_external "caml_array_make"]
(** Every place holds the very same item. *)

external create_float : int -> float array = "%floatarray_create"
[@@as_external "caml_make_float_vect"] [@@as_external "caml_array_create_float"]
(** The contents are unspecified. *)

val init : int -> (int -> 'a) -> 'a array

val make_matrix : int -> int -> 'a -> 'a array array
(** [make_matrix rows columns item] has a separate array for each row. *)

val init_matrix : int -> int -> (int -> int -> 'a) -> 'a array array [@@after "4.13"]
val append : 'a array -> 'a array -> 'a array
val concat : 'a array list -> 'a array
val copy : 'a array -> 'a array

(** {1 Ranges} A range is a start and a length. *)

val sub : 'a array -> int -> int -> 'a array
val fill : 'a array -> int -> int -> 'a -> unit

val blit : 'a array -> int -> 'a array -> int -> int -> unit
(** [blit source start target start length] copies, even if the two ranges overlap. *)

(** {1 Iterating} *)

val iter : ('a -> unit) -> 'a array -> unit
val iteri : (int -> 'a -> unit) -> 'a array -> unit
val map : ('a -> 'b) -> 'a array -> 'b array
val mapi : (int -> 'a -> 'b) -> 'a array -> 'b array
val map_inplace : ('a -> 'a) -> 'a array -> unit [@@after "4.13"]
val mapi_inplace : (int -> 'a -> 'a) -> 'a array -> unit [@@after "4.13"]
val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b array -> 'a
val fold_left_map : ('a -> 'b -> 'a * 'c) -> 'a -> 'b array -> 'a * 'c array
val fold_right : ('b -> 'a -> 'a) -> 'b array -> 'a -> 'a

(** {1 Two arrays} Their lengths must be equal. *)

val iter2 : ('a -> 'b -> unit) -> 'a array -> 'b array -> unit
val map2 : ('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array
val for_all2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool
val exists2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool
val combine : 'a array -> 'b array -> ('a * 'b) array
val split : ('a * 'b) array -> 'a array * 'b array

(** {1 Searching} Each stops at the first item that decides the answer. *)

val for_all : ('a -> bool) -> 'a array -> bool
val exists : ('a -> bool) -> 'a array -> bool
val mem : 'a -> 'a array -> bool
val memq : 'a -> 'a array -> bool
val find_opt : ('a -> bool) -> 'a array -> 'a option
val find_index : ('a -> bool) -> 'a array -> int option [@@after "4.13"]
val find_map : ('a -> 'b option) -> 'a array -> 'b option
val find_mapi : (int -> 'a -> 'b option) -> 'a array -> 'b option [@@after "4.13"]

(** {1 Reordering in place} *)

val sort : ('a -> 'a -> int) -> 'a array -> unit
(** A heap sort, which needs no extra space and is not stable. *)

val stable_sort : ('a -> 'a -> int) -> 'a array -> unit
(** A merge sort, with a buffer of half the length. [fast_sort] is the same. *)

val fast_sort : ('a -> 'a -> int) -> 'a array -> unit

val shuffle : rand:(int -> int) -> 'a array -> unit [@@after "4.13"]
(** [rand bound] must give a number from 0 to [bound - 1], as [Random.int] does. *)

(** {1 Converting} A sequence reads each item when it gets there. *)

val to_list : 'a array -> 'a list
val of_list : 'a list -> 'a array
val to_seq : 'a array -> 'a Seq.t
val to_seqi : 'a array -> (int * 'a) Seq.t
val of_seq : 'a Seq.t -> 'a array

(** {1 Older names} *)

external create : int -> 'a -> 'a array = "%array_make" [@@as_external "caml_make_vect"]
[@@before "5.3"]
val make_float : int -> float array [@@before "5.3"]
val create_matrix : int -> int -> 'a -> 'a array array [@@before "5.3"]

(** {1 Without bounds checks} *)

external unsafe_get : 'a array -> int -> 'a = "%array_unsafe_get"
external unsafe_set : 'a array -> int -> 'a -> unit = "%array_unsafe_set"

(** The core of [Float.Array]. *)
module Floatarray : sig
  external create : int -> floatarray = "%floatarray_create"
  [@@as_external "caml_floatarray_create"]
  external length : floatarray -> int = "%floatarray_length"
  val get : floatarray -> int -> float [@@as_external "%floatarray_safe_get"]
  val set : floatarray -> int -> float -> unit [@@as_external "%floatarray_safe_set"]
  external unsafe_get : floatarray -> int -> float = "%float_array_get"
  [@@as_external "%floatarray_unsafe_get"]
  external unsafe_set : floatarray -> int -> float -> unit = "%float_array_set"
  [@@as_external "%floatarray_unsafe_set"]
end

val equal : ('a -> 'a -> bool) -> 'a array -> 'a array -> bool [@@since "5.4"]

val compare : ('a -> 'a -> int) -> 'a array -> 'a array -> int [@@since "5.4"]
(** The shorter array comes first, and of one length, the first items that differ decide. *)
