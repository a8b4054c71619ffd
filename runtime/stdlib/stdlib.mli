(** The module that every program opens: operators, conversions and channels. *)

(** {1 Exceptions} *)

external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise_notrace"
val invalid_arg : string -> 'a
val failwith : string -> 'a

exception Exit
exception Match_failure of (string * int * int)
exception Assert_failure of (string * int * int)
exception Invalid_argument of string
exception Failure of string
exception Not_found
exception Out_of_memory
exception Stack_overflow
exception Sys_error of string
exception End_of_file
exception Division_by_zero
exception Sys_blocked_io
exception Undefined_recursive_module of (string * int * int)

(** {1 Comparison} *)

(** Structural comparison raises [Invalid_argument] on functions. NaN is unordered for the
    operators, but [compare] finds it equal to itself and below every other float. *)

external ( = ) : 'a -> 'a -> bool = "%equal"
external ( <> ) : 'a -> 'a -> bool = "%notequal"
external ( < ) : 'a -> 'a -> bool = "%lessthan"
external ( > ) : 'a -> 'a -> bool = "%greaterthan"
external ( <= ) : 'a -> 'a -> bool = "%lessequal"
external ( >= ) : 'a -> 'a -> bool = "%greaterequal"
external compare : 'a -> 'a -> int = "%compare"
external ( == ) : 'a -> 'a -> bool = "%eq"
external ( != ) : 'a -> 'a -> bool = "%noteq"
external min : 'a -> 'a -> 'a = "%min" [@@as_value]
external max : 'a -> 'a -> 'a = "%max" [@@as_value]

(** {1 Booleans} *)

external not : bool -> bool = "%boolnot"
external ( && ) : bool -> bool -> bool = "%sequand"
external ( & ) : bool -> bool -> bool = "%sequand" [@@before "5.3"]
external ( || ) : bool -> bool -> bool = "%sequor"
external ( or ) : bool -> bool -> bool = "%sequor" [@@before "5.3"]

(** {1 Positions in the source} *)

external __LOC__ : string = "%loc_LOC"
external __FILE__ : string = "%loc_FILE"
external __LINE__ : int = "%loc_LINE"
external __MODULE__ : string = "%loc_MODULE"
external __POS__ : string * int * int * int = "%loc_POS"
external __FUNCTION__ : string = "%loc_FUNCTION"
external __LOC_OF__ : 'a -> string * 'a = "%loc_LOC"
external __LINE_OF__ : 'a -> int * 'a = "%loc_LINE"
external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%loc_POS"

(** {1 Functions, pairs, references and lists} *)

external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"
external ignore : 'a -> unit = "%ignore"
external fst : 'a * 'b -> 'a = "%field0"
external snd : 'a * 'b -> 'b = "%field1"

type ('a, 'b) result = Ok of 'a | Error of 'b
type 'a ref = { mutable contents : 'a }

external ref : 'a -> 'a ref = "%makemutable"
external ( ! ) : 'a ref -> 'a = "%field0"
external ( := ) : 'a ref -> 'a -> unit = "%setfield0"
external incr : int ref -> unit = "%incr"
external decr : int ref -> unit = "%decr"
val ( @ ) : 'a list -> 'a list -> 'a list

(** {1 Integers} *)

(** Integers have 63 bits, or 31 on a 32-bit target, and wrap around. Division rounds towards
    zero. *)

external ( ~- ) : int -> int = "%negint"
external ( ~+ ) : int -> int = "%identity"
external succ : int -> int = "%succint"
external pred : int -> int = "%predint"
external ( + ) : int -> int -> int = "%addint"
external ( - ) : int -> int -> int = "%subint"
external ( * ) : int -> int -> int = "%mulint"
external ( / ) : int -> int -> int = "%divint"
external ( mod ) : int -> int -> int = "%modint"
external ( land ) : int -> int -> int = "%andint"
external ( lor ) : int -> int -> int = "%orint"
external ( lxor ) : int -> int -> int = "%xorint"
external ( lsl ) : int -> int -> int = "%lslint"
external ( lsr ) : int -> int -> int = "%lsrint"
external ( asr ) : int -> int -> int = "%asrint"
val abs : int -> int
val lnot : int -> int
val max_int : int
val min_int : int

(** {1 Floats} *)

external ( ~-. ) : float -> float = "%negfloat"
external ( ~+. ) : float -> float = "%identity"
external ( +. ) : float -> float -> float = "%addfloat"
external ( -. ) : float -> float -> float = "%subfloat"
external ( *. ) : float -> float -> float = "%mulfloat"
external ( /. ) : float -> float -> float = "%divfloat"
external ( ** ) : float -> float -> float = "%float_pow"
[@@as_external "caml_power_float" "pow" [@@unboxed] [@@noalloc]]
external sqrt : float -> float = "%float_sqrt"
[@@as_external "caml_sqrt_float" "sqrt" [@@unboxed] [@@noalloc]]
external exp : float -> float = "%float_exp"
[@@as_external "caml_exp_float" "exp" [@@unboxed] [@@noalloc]]
external expm1 : float -> float = "%float_expm1"
[@@as_external "caml_expm1_float" "caml_expm1" [@@unboxed] [@@noalloc]]
external log : float -> float = "%float_log"
[@@as_external "caml_log_float" "log" [@@unboxed] [@@noalloc]]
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
external atan2 : float -> float -> float = "%float_atan2"
[@@as_external "caml_atan2_float" "atan2" [@@unboxed] [@@noalloc]]
external hypot : float -> float -> float = "%float_hypot"
[@@as_external "caml_hypot_float" "caml_hypot" [@@unboxed] [@@noalloc]]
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
external ceil : float -> float = "%float_ceil"
[@@as_external "caml_ceil_float" "ceil" [@@unboxed] [@@noalloc]]
external floor : float -> float = "%float_floor"
[@@as_external "caml_floor_float" "floor" [@@unboxed] [@@noalloc]]
external abs_float : float -> float = "%float_abs" [@@as_external "%absfloat"]
external copysign : float -> float -> float = "%float_copysign"
[@@as_external "caml_copysign_float" "caml_copysign" [@@unboxed] [@@noalloc]]
external mod_float : float -> float -> float = "%float_fmod"
[@@as_external "caml_fmod_float" "fmod" [@@unboxed] [@@noalloc]]
external frexp : float -> float * int = "%float_frexp" [@@as_external "caml_frexp_float"]
external ldexp : (float[@unboxed]) -> (int[@untagged]) -> (float[@unboxed]) = "%float_ldexp"
[@@as_external "caml_ldexp_float" "caml_ldexp_float_unboxed" [@@noalloc]]
external modf : float -> float * float = "%float_modf" [@@as_external "caml_modf_float"]
external float : int -> float = "%float_of_int" [@@as_external "%floatofint"]
external float_of_int : int -> float = "%float_of_int" [@@as_external "%floatofint"]
external truncate : float -> int = "%int_of_float" [@@as_external "%intoffloat"]
external int_of_float : float -> int = "%int_of_float" [@@as_external "%intoffloat"]
val infinity : float
val neg_infinity : float
val nan : float
val max_float : float
val min_float : float
val epsilon_float : float

type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

external classify_float : (float[@unboxed]) -> fpclass = "%float_classify"
[@@as_external "caml_classify_float" "caml_classify_float_unboxed" [@@noalloc]]

(** {1 Strings and conversions} *)

(** A conversion from a string raises [Failure], or [Invalid_argument] for booleans. Its [_opt]
    form gives [None] instead. *)

external ( ^ ) : string -> string -> string = "%string_append" [@@as_value]
external int_of_char : char -> int = "%identity"
external int_of_string : string -> int = "%int_of_string" [@@as_external "caml_int_of_string"]
external float_of_string : string -> float = "%float_of_string"
[@@as_external "caml_float_of_string"]
external string_of_float : float -> string = "%float_to_string" [@@as_value]
val char_of_int : int -> char
val string_of_bool : bool -> string
val bool_of_string_opt : string -> bool option
val bool_of_string : string -> bool
val string_of_int : int -> string
val int_of_string_opt : string -> int option
val float_of_string_opt : string -> float option

val valid_float_lexem : string -> string
(** Adds a final dot to a number that would read as an integer. *)

(** {1 Channels} *)

(** Channels are buffered, and output is flushed when the program ends. A failure of the system
    raises [Sys_error]. Text mode and binary mode are the same. *)

type in_channel
type out_channel

type open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

val stdin : in_channel
val stdout : out_channel
val stderr : out_channel

(** {1 Output} *)

val flush : out_channel -> unit
val flush_all : unit -> unit
val output_char : out_channel -> char -> unit
val output_byte : out_channel -> int -> unit
val output_string : out_channel -> string -> unit
val output_bytes : out_channel -> bytes -> unit
val seek_out : out_channel -> int -> unit
val pos_out : out_channel -> int
val out_channel_length : out_channel -> int
val open_out : string -> out_channel
val open_out_bin : string -> out_channel
val open_out_gen : open_flag list -> int -> string -> out_channel
val output : out_channel -> bytes -> int -> int -> unit
val output_substring : out_channel -> string -> int -> int -> unit
val output_binary_int : out_channel -> int -> unit
val output_value : out_channel -> 'a -> unit
val close_out : out_channel -> unit
val close_out_noerr : out_channel -> unit
val set_binary_mode_out : out_channel -> bool -> unit

(** {1 Input} *)

(** Reading past the end raises [End_of_file], except that [input] gives 0. *)

val seek_in : in_channel -> int -> unit
val pos_in : in_channel -> int
val in_channel_length : in_channel -> int
external close_in : in_channel -> unit = "%channel_close" [@@as_value]
val open_in : string -> in_channel
val open_in_bin : string -> in_channel
val open_in_gen : open_flag list -> int -> string -> in_channel
val input_byte : in_channel -> int
val input_char : in_channel -> char
val input_line : in_channel -> string
val input : in_channel -> bytes -> int -> int -> int
val really_input : in_channel -> bytes -> int -> int -> unit
val unsafe_really_input : in_channel -> bytes -> int -> int -> unit
val really_input_string : in_channel -> int -> string
val input_binary_int : in_channel -> int
val input_value : in_channel -> 'a
val close_in_noerr : in_channel -> unit
val set_binary_mode_in : in_channel -> bool -> unit

(** Positions as 64-bit integers. *)

module LargeFile : sig
  val seek_out : out_channel -> int64 -> unit
  val pos_out : out_channel -> int64
  val out_channel_length : out_channel -> int64
  val seek_in : in_channel -> int64 -> unit
  val pos_in : in_channel -> int64
  val in_channel_length : in_channel -> int64
end

(** {1 The standard channels} *)

(** The functions that end a line also flush, and those that read flush [stdout] first. *)

val print_char : char -> unit
val print_string : string -> unit
val print_bytes : bytes -> unit
val print_int : int -> unit
val print_float : float -> unit
val print_endline : string -> unit
val print_newline : unit -> unit
val prerr_char : char -> unit
val prerr_string : string -> unit
val prerr_bytes : bytes -> unit
val prerr_int : int -> unit
val prerr_float : float -> unit
val prerr_endline : string -> unit
val prerr_newline : unit -> unit
val read_line : unit -> string
val read_int : unit -> int
val read_int_opt : unit -> int option
val read_float : unit -> float
val read_float_opt : unit -> float option

(** {1 Formats} *)

type ('a, 'b, 'c, 'd, 'e, 'f) format6 = ('a, 'b, 'c, 'd, 'e, 'f) CamlinternalFormatBasics.format6
(** The type of a format literal. Its parameters are the arguments, the device, the result of
    a printer, the readers, what follows the readers, and the final result. *)

type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

external string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string = "%field0" [@@as_value]

external format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6
  = "%identity"

external ( ^^ ) :
  ('a, 'b, 'c, 'd, 'e, 'f) format6 ->
  ('f, 'b, 'c, 'e, 'g, 'h) format6 ->
  ('a, 'b, 'c, 'd, 'g, 'h) format6 = "%format_append" [@@as_value]

(** {1 Ending the program} *)

val exit : int -> 'a

val at_exit : (unit -> unit) -> unit
(** Adds an action to run when the program ends, ahead of those added earlier. *)

val do_at_exit : unit -> unit
