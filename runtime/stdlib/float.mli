(** Floats of IEEE 754 double precision. *)

type t = float
type fpclass = Stdlib.fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

(** {1 Constants} *)

val zero : float
val one : float
val minus_one : float
val pi : float
val infinity : float
val neg_infinity : float
val max_float : float
val min_float : float
val epsilon : float
val nan : float
val signaling_nan : float [@@after "4.13"]
val quiet_nan : float [@@after "4.13"]

(** {1 Arithmetic} *)

external neg : float -> float = "%float_neg" [@@as_external "%negfloat"]
external abs : float -> float = "%float_abs" [@@as_external "%absfloat"]
external sqrt : float -> float = "%float_sqrt"
[@@as_external "caml_sqrt_float" "sqrt" [@@unboxed] [@@noalloc]]
external cbrt : float -> float = "%float_cbrt"
[@@as_external "caml_cbrt_float" "caml_cbrt" [@@unboxed] [@@noalloc]]
external exp : float -> float = "%float_exp"
[@@as_external "caml_exp_float" "exp" [@@unboxed] [@@noalloc]]
external exp2 : float -> float = "%float_exp2"
[@@as_external "caml_exp2_float" "caml_exp2" [@@unboxed] [@@noalloc]]
external expm1 : float -> float = "%float_expm1"
[@@as_external "caml_expm1_float" "caml_expm1" [@@unboxed] [@@noalloc]]
external log : float -> float = "%float_log"
[@@as_external "caml_log_float" "log" [@@unboxed] [@@noalloc]]
external log2 : float -> float = "%float_log2"
[@@as_external "caml_log2_float" "caml_log2" [@@unboxed] [@@noalloc]]
external log10 : float -> float = "%float_log10"
[@@as_external "caml_log10_float" "log10" [@@unboxed] [@@noalloc]]
external log1p : float -> float = "%float_log1p"
[@@as_external "caml_log1p_float" "caml_log1p" [@@unboxed] [@@noalloc]]
external cos : float -> float = "%float_cos"
[@@as_external "caml_cos_float" "cos" [@@unboxed] [@@noalloc]]
external sin : float -> float = "%float_sin"
[@@as_external "caml_sin_float" "sin" [@@unboxed] [@@noalloc]]
external tan : float -> float = "%float_tan"
[@@as_external "caml_tan_float" "tan" [@@unboxed] [@@noalloc]]
external acos : float -> float = "%float_acos"
[@@as_external "caml_acos_float" "acos" [@@unboxed] [@@noalloc]]
external asin : float -> float = "%float_asin"
[@@as_external "caml_asin_float" "asin" [@@unboxed] [@@noalloc]]
external atan : float -> float = "%float_atan"
[@@as_external "caml_atan_float" "atan" [@@unboxed] [@@noalloc]]
external cosh : float -> float = "%float_cosh"
[@@as_external "caml_cosh_float" "cosh" [@@unboxed] [@@noalloc]]
external sinh : float -> float = "%float_sinh"
[@@as_external "caml_sinh_float" "sinh" [@@unboxed] [@@noalloc]]
external tanh : float -> float = "%float_tanh"
[@@as_external "caml_tanh_float" "tanh" [@@unboxed] [@@noalloc]]
external acosh : float -> float = "%float_acosh"
[@@as_external "caml_acosh_float" "caml_acosh" [@@unboxed] [@@noalloc]]
external asinh : float -> float = "%float_asinh"
[@@as_external "caml_asinh_float" "caml_asinh" [@@unboxed] [@@noalloc]]
external atanh : float -> float = "%float_atanh"
[@@as_external "caml_atanh_float" "caml_atanh" [@@unboxed] [@@noalloc]]
external erf : float -> float = "%float_erf"
[@@as_external "caml_erf_float" "caml_erf" [@@unboxed] [@@noalloc]]
external erfc : float -> float = "%float_erfc"
[@@as_external "caml_erfc_float" "caml_erfc" [@@unboxed] [@@noalloc]]
external trunc : float -> float = "%float_trunc"
[@@as_external "caml_trunc_float" "caml_trunc" [@@unboxed] [@@noalloc]]
external round : float -> float = "%float_round"
[@@as_external "caml_round_float" "caml_round" [@@unboxed] [@@noalloc]]
external ceil : float -> float = "%float_ceil"
[@@as_external "caml_ceil_float" "ceil" [@@unboxed] [@@noalloc]]
external floor : float -> float = "%float_floor"
[@@as_external "caml_floor_float" "floor" [@@unboxed] [@@noalloc]]
external add : float -> float -> float = "%float_add" [@@as_external "%addfloat"]
external sub : float -> float -> float = "%float_sub" [@@as_external "%subfloat"]
external mul : float -> float -> float = "%float_mul" [@@as_external "%mulfloat"]
external div : float -> float -> float = "%float_div" [@@as_external "%divfloat"]
external rem : float -> float -> float = "%float_fmod"
[@@as_external "caml_fmod_float" "fmod" [@@unboxed] [@@noalloc]]
external pow : float -> float -> float = "%float_pow"
[@@as_external "caml_power_float" "pow" [@@unboxed] [@@noalloc]]
external atan2 : float -> float -> float = "%float_atan2"
[@@as_external "caml_atan2_float" "atan2" [@@unboxed] [@@noalloc]]
external hypot : float -> float -> float = "%float_hypot"
[@@as_external "caml_hypot_float" "caml_hypot" [@@unboxed] [@@noalloc]]
external next_after : float -> float -> float = "%float_nextafter"
[@@as_external "caml_nextafter_float" "caml_nextafter" [@@unboxed] [@@noalloc]]
external copy_sign : float -> float -> float = "%float_copysign"
[@@as_external "caml_copysign_float" "caml_copysign" [@@unboxed] [@@noalloc]]
external fma : float -> float -> float -> float = "%float_fma"
[@@as_external "caml_fma_float" "caml_fma" [@@unboxed] [@@noalloc]]
external frexp : float -> float * int = "%float_frexp" [@@as_external "caml_frexp_float"]
external ldexp : (float[@unboxed]) -> (int[@untagged]) -> (float[@unboxed]) = "%float_ldexp"
[@@as_external "caml_ldexp_float" "caml_ldexp_float_unboxed" [@@noalloc]]
external modf : float -> float * float = "%float_modf" [@@as_external "caml_modf_float"]
val succ : float -> float
val pred : float -> float

(** {1 Tests and conversions} *)

external classify_float : (float[@unboxed]) -> fpclass = "%float_classify"
[@@as_external "caml_classify_float" "caml_classify_float_unboxed" [@@noalloc]]
external of_int : int -> float = "%float_of_int" [@@as_external "%floatofint"]
external to_int : float -> int = "%int_of_float" [@@as_external "%intoffloat"]
external of_string : string -> float = "%float_of_string" [@@as_external "caml_float_of_string"]
external to_string : float -> string = "%float_to_string" [@@as_value]
external seeded_hash : int -> t -> int = "%hash_any" [@@after "4.13"]
val of_string_opt : string -> float option
val hash : t -> int
val is_finite : float -> bool
val is_infinite : float -> bool
val is_nan : float -> bool
val is_integer : float -> bool
val sign_bit : (float[@unboxed]) -> bool
[@@as_external "caml_signbit_float" "caml_signbit" [@@noalloc]]

(** {1 Order} *)

external compare : t -> t -> int = "%float_compare" [@@as_value]

val equal : t -> t -> bool
(** As [compare] sees it: NaN equals itself. *)

(** Here -0. is below 0. A NaN wins, except in the [_num] functions, where it loses. *)

val min : t -> t -> t
val max : t -> t -> t
val min_max : t -> t -> t * t
val min_num : t -> t -> t
val max_num : t -> t -> t
val min_max_num : t -> t -> t * t

(** {1 Arrays} *)

(** The functions of Array, on arrays that are known to hold unboxed floats. *)

module Array : sig
  type t = floatarray
  external length : t -> int = "%floatarray_length" [@@as_value]
  external get : t -> int -> float = "%floatarray_safe_get" [@@as_value]
  external set : t -> int -> float -> unit = "%floatarray_safe_set" [@@as_value]
  external unsafe_get : t -> int -> float = "%floatarray_unsafe_get"
  external unsafe_set : t -> int -> float -> unit = "%floatarray_unsafe_set"
  external create : int -> t = "%floatarray_create" [@@as_value]
  val make : int -> float -> t
  val init : int -> (int -> float) -> t
  val make_matrix : int -> int -> float -> t array [@@after "4.13"]
  val init_matrix : int -> int -> (int -> int -> float) -> t array [@@after "4.13"]
  val append : t -> t -> t
  val concat : t list -> t
  val sub : t -> int -> int -> t
  val copy : t -> t
  val fill : t -> int -> int -> float -> unit
  val blit : t -> int -> t -> int -> int -> unit
  val to_list : t -> float list
  val of_list : float list -> t
  val iter : (float -> unit) -> t -> unit
  val iteri : (int -> float -> unit) -> t -> unit
  val map : (float -> float) -> t -> t
  val mapi : (int -> float -> float) -> t -> t
  val map_inplace : (float -> float) -> t -> unit [@@after "4.13"]
  val mapi_inplace : (int -> float -> float) -> t -> unit [@@after "4.13"]
  val fold_left : ('a -> float -> 'a) -> 'a -> t -> 'a
  val fold_right : (float -> 'a -> 'a) -> t -> 'a -> 'a
  val iter2 : (float -> float -> unit) -> t -> t -> unit
  val map2 : (float -> float -> float) -> t -> t -> t
  val for_all : (float -> bool) -> t -> bool
  val exists : (float -> bool) -> t -> bool
  val mem : float -> t -> bool
  val mem_ieee : float -> t -> bool
  val find_opt : (float -> bool) -> t -> float option [@@after "4.13"]
  val find_index : (float -> bool) -> t -> int option [@@after "4.13"]
  val find_map : (float -> 'a option) -> t -> 'a option [@@after "4.13"]
  val find_mapi : (int -> float -> 'a option) -> t -> 'a option [@@after "4.13"]
  val sort : (float -> float -> int) -> t -> unit
  val stable_sort : (float -> float -> int) -> t -> unit
  val fast_sort : (float -> float -> int) -> t -> unit
  val shuffle : rand:(int -> int) -> t -> unit [@@after "4.13"]
  val to_seq : t -> float Seq.t
  val to_seqi : t -> (int * float) Seq.t
  val of_seq : float Seq.t -> t
  val map_to_array : (float -> 'a) -> t -> 'a array
  val map_from_array : ('a -> float) -> 'a array -> t
  val equal : (float -> float -> bool) -> t -> t -> bool [@@since "5.4"]
  val compare : (float -> float -> int) -> t -> t -> int [@@since "5.4"]
end

module ArrayLabels : sig
  type t = floatarray
  external length : t -> int = "%floatarray_length" [@@as_value]
  external get : t -> int -> float = "%floatarray_safe_get" [@@as_value]
  external set : t -> int -> float -> unit = "%floatarray_safe_set" [@@as_value]
  external unsafe_get : t -> int -> float = "%floatarray_unsafe_get"
  external unsafe_set : t -> int -> float -> unit = "%floatarray_unsafe_set"
  external create : int -> t = "%floatarray_create" [@@as_value]
  val make : int -> float -> t
  val init : int -> f:(int -> float) -> t
  val make_matrix : dimx:int -> dimy:int -> float -> t array [@@after "4.13"]
  val init_matrix : dimx:int -> dimy:int -> f:(int -> int -> float) -> t array [@@after "4.13"]
  val append : t -> t -> t
  val concat : t list -> t
  val sub : t -> pos:int -> len:int -> t
  val copy : t -> t
  val fill : t -> pos:int -> len:int -> float -> unit
  val blit : src:t -> src_pos:int -> dst:t -> dst_pos:int -> len:int -> unit
  val to_list : t -> float list
  val of_list : float list -> t
  val iter : f:(float -> unit) -> t -> unit
  val iteri : f:(int -> float -> unit) -> t -> unit
  val map : f:(float -> float) -> t -> t
  val mapi : f:(int -> float -> float) -> t -> t
  val map_inplace : f:(float -> float) -> t -> unit [@@after "4.13"]
  val mapi_inplace : f:(int -> float -> float) -> t -> unit [@@after "4.13"]
  val fold_left : f:('a -> float -> 'a) -> init:'a -> t -> 'a
  val fold_right : f:(float -> 'a -> 'a) -> t -> init:'a -> 'a
  val iter2 : f:(float -> float -> unit) -> t -> t -> unit
  val map2 : f:(float -> float -> float) -> t -> t -> t
  val for_all : f:(float -> bool) -> t -> bool
  val exists : f:(float -> bool) -> t -> bool
  val mem : float -> set:t -> bool
  val mem_ieee : float -> set:t -> bool
  val find_opt : f:(float -> bool) -> t -> float option [@@after "4.13"]
  val find_index : f:(float -> bool) -> t -> int option [@@after "4.13"]
  val find_map : f:(float -> 'a option) -> t -> 'a option [@@after "4.13"]
  val find_mapi : f:(int -> float -> 'a option) -> t -> 'a option [@@after "4.13"]
  val sort : cmp:(float -> float -> int) -> t -> unit
  val stable_sort : cmp:(float -> float -> int) -> t -> unit
  val fast_sort : cmp:(float -> float -> int) -> t -> unit
  val shuffle : rand:(int -> int) -> t -> unit [@@after "4.13"]
  val to_seq : t -> float Seq.t
  val to_seqi : t -> (int * float) Seq.t
  val of_seq : float Seq.t -> t
  val map_to_array : f:(float -> 'a) -> t -> 'a array
  val map_from_array : f:('a -> float) -> 'a array -> t
  val equal : eq:(float -> float -> bool) -> t -> t -> bool [@@since "5.4"]
  val compare : cmp:(float -> float -> int) -> t -> t -> int [@@since "5.4"]
end
