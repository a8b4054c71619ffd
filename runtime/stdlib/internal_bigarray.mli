(** The elements of bigarrays, without their types. The compiler turns [a.{i}] into calls of these
    functions, and finds them by name: see frontend/core/elaborate/bigarray.c. *)

type t

val rank : t -> int

val kind : t -> int
(** A constructor of [Bigarray.kind]. *)

val first_index : t -> int
(** It is also the constructor of [Bigarray.layout]. *)

(** {1 Dimensions} The array must have the one that is asked for. *)

val dim1 : t -> int
val dim2 : t -> int
val dim3 : t -> int

val dimension : t -> int -> int
(** Counted from 0. *)

(** {1 From indices to an offset} Each takes whether to check the bounds, and the first index. *)

val position : bool -> int -> int -> int -> int
(** Counts an index from 0, in a dimension of a given size. *)

val offset_1 : bool -> int -> t -> int -> int
val offset_2 : bool -> int -> t -> int -> int -> int
val offset_3 : bool -> int -> t -> int -> int -> int -> int

(** {1 The element at an offset} For any kind, and then for each representation. *)

val load : t -> int -> 'a
val store : t -> int -> 'a -> unit
val load_float16_elt : t -> int -> float
val store_float16_elt : t -> int -> float -> unit
val load_float32_elt : t -> int -> float
val store_float32_elt : t -> int -> float -> unit
val load_float64_elt : t -> int -> float
val store_float64_elt : t -> int -> float -> unit
val load_int8_signed_elt : t -> int -> int
val store_int8_signed_elt : t -> int -> int -> unit
val load_int8_unsigned_elt : t -> int -> int
val store_int8_unsigned_elt : t -> int -> int -> unit
val load_int16_signed_elt : t -> int -> int
val store_int16_signed_elt : t -> int -> int -> unit
val load_int16_unsigned_elt : t -> int -> int
val store_int16_unsigned_elt : t -> int -> int -> unit
val load_int32_elt : t -> int -> int32
val store_int32_elt : t -> int -> int32 -> unit
val load_int64_elt : t -> int -> int64
val store_int64_elt : t -> int -> int64 -> unit
val load_int_elt : t -> int -> int
val store_int_elt : t -> int -> int -> unit
val load_nativeint_elt : t -> int -> nativeint
val store_nativeint_elt : t -> int -> nativeint -> unit
val load_complex32_elt : t -> int -> Complex.t
val store_complex32_elt : t -> int -> Complex.t -> unit
val load_complex64_elt : t -> int -> Complex.t
val store_complex64_elt : t -> int -> Complex.t -> unit

(** {1 Ranges of bytes} From an offset, to or from the start of a buffer. Nothing is checked. *)

val read_bytes : t -> int -> bytes -> int -> unit
val write_bytes : t -> int -> bytes -> int -> unit
