(* The module that every program opens. It names only internal ones, and has no effect. *)

(* Exceptions. *)

external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise_notrace"

let invalid_arg message = raise (Invalid_argument message)
let failwith message = raise (Failure message)

exception Exit
exception Match_failure = Match_failure
exception Assert_failure = Assert_failure
exception Invalid_argument = Invalid_argument
exception Failure = Failure
exception Not_found = Not_found
exception Out_of_memory = Out_of_memory
exception Stack_overflow = Stack_overflow
exception Sys_error = Sys_error
exception End_of_file = End_of_file
exception Division_by_zero = Division_by_zero
exception Sys_blocked_io = Sys_blocked_io
exception Undefined_recursive_module = Undefined_recursive_module

(* Comparison. *)

external ( = ) : 'a -> 'a -> bool = "%equal"
external ( <> ) : 'a -> 'a -> bool = "%notequal"
external ( < ) : 'a -> 'a -> bool = "%lessthan"
external ( > ) : 'a -> 'a -> bool = "%greaterthan"
external ( <= ) : 'a -> 'a -> bool = "%lessequal"
external ( >= ) : 'a -> 'a -> bool = "%greaterequal"
external compare : 'a -> 'a -> int = "%compare"
external ( == ) : 'a -> 'a -> bool = "%eq"
external ( != ) : 'a -> 'a -> bool = "%noteq"
external min : 'a -> 'a -> 'a = "%min"
external max : 'a -> 'a -> 'a = "%max"

(* Booleans. *)

external not : bool -> bool = "%boolnot"
external ( && ) : bool -> bool -> bool = "%sequand"
external ( & ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"
external ( or ) : bool -> bool -> bool = "%sequor"

(* Positions in the source. *)

external __LOC__ : string = "%loc_LOC"
external __FILE__ : string = "%loc_FILE"
external __LINE__ : int = "%loc_LINE"
external __MODULE__ : string = "%loc_MODULE"
external __POS__ : string * int * int * int = "%loc_POS"
external __FUNCTION__ : string = "%loc_FUNCTION"
external __LOC_OF__ : 'a -> string * 'a = "%loc_LOC"
external __LINE_OF__ : 'a -> int * 'a = "%loc_LINE"
external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%loc_POS"

(* Functions, pairs, references and lists. *)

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

let rec ( @ ) front back = match front with [] -> back | item :: rest -> item :: (rest @ back)

(* Integers. *)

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

let abs n = if n >= 0 then n else -n
let lnot n = n lxor -1
let max_int = -1 lsr 1
let min_int = max_int + 1

(* Floats. *)

external ( ~-. ) : float -> float = "%negfloat"
external ( ~+. ) : float -> float = "%identity"
external ( +. ) : float -> float -> float = "%addfloat"
external ( -. ) : float -> float -> float = "%subfloat"
external ( *. ) : float -> float -> float = "%mulfloat"
external ( /. ) : float -> float -> float = "%divfloat"
external ( ** ) : float -> float -> float = "%float_pow"
external sqrt : float -> float = "%float_sqrt"
external exp : float -> float = "%float_exp"
external expm1 : float -> float = "%float_expm1"
external log : float -> float = "%float_log"
external log10 : float -> float = "%float_log10"
external log1p : float -> float = "%float_log1p"
external cos : float -> float = "%float_cos"
external sin : float -> float = "%float_sin"
external tan : float -> float = "%float_tan"
external acos : float -> float = "%float_acos"
external asin : float -> float = "%float_asin"
external atan : float -> float = "%float_atan"
external atan2 : float -> float -> float = "%float_atan2"
external hypot : float -> float -> float = "%float_hypot"
external cosh : float -> float = "%float_cosh"
external sinh : float -> float = "%float_sinh"
external tanh : float -> float = "%float_tanh"
external acosh : float -> float = "%float_acosh"
external asinh : float -> float = "%float_asinh"
external atanh : float -> float = "%float_atanh"
external ceil : float -> float = "%float_ceil"
external floor : float -> float = "%float_floor"
external abs_float : float -> float = "%float_abs"
external copysign : float -> float -> float = "%float_copysign"
external mod_float : float -> float -> float = "%float_fmod"
external frexp : float -> float * int = "%float_frexp"
external ldexp : float -> int -> float = "%float_ldexp"
external modf : float -> float * float = "%float_modf"
external float : int -> float = "%float_of_int"
external float_of_int : int -> float = "%float_of_int"
external truncate : float -> int = "%int_of_float"
external int_of_float : float -> int = "%int_of_float"
external float_of_bits : int64 -> float = "%float_of_bits"

let infinity = 1e999
let neg_infinity = -1e999
let nan = float_of_bits 0x7ff0_0000_0000_0001L [@@before "5.3"]
let nan = float_of_bits 0x7ff8_0000_0000_0001L [@@since "5.3"]
let max_float = 0x1.fffffffffffffp1023
let min_float = 0x1p-1022
let epsilon_float = 0x1p-52

type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

external classify_float : float -> fpclass = "%float_classify"

(* Strings and conversions. *)

external ( ^ ) : string -> string -> string = "%string_append"
external int_of_char : char -> int = "%identity"
external int_of_string : string -> int = "%int_of_string"
external float_of_string : string -> float = "%float_of_string"
external string_of_float : float -> string = "%float_to_string"
external unsafe_char_of_int : int -> char = "%identity"
external int64_of_int : int -> int64 = "%int64_of_int"
external string_of_int64 : int64 -> string = "%int64_to_string"
external string_length : string -> int = "%string_size"
external bytes_length : bytes -> int = "%string_size"
external bytes_create : int -> bytes = "%bytes_create"
external string_of_bytes : bytes -> string = "%identity"

let char_of_int code =
  if code < 0 || code > 255 then invalid_arg "char_of_int" else unsafe_char_of_int code

let string_of_bool truth = if truth then "true" else "false"
let bool_of_string_opt = function "true" -> Some true | "false" -> Some false | _ -> None

let bool_of_string text =
  match bool_of_string_opt text with Some truth -> truth | None -> invalid_arg "bool_of_string"

let string_of_int n = string_of_int64 (int64_of_int n)
let int_of_string_opt text = try Some (int_of_string text) with Failure _ -> None
let float_of_string_opt text = try Some (float_of_string text) with Failure _ -> None

external string_byte : string -> int -> char = "%string_byte"

let valid_float_lexem text =
  let rec from i =
    if i = string_length text then text ^ "."
    else match string_byte text i with '0' .. '9' | '-' -> from (i + 1) | _ -> text
  in
  from 0

(* Channels. *)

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

external standard_channel : int -> 'channel = "%channel_standard"
external open_descriptor : string -> open_flag list -> int -> int = "%descriptor_open"
external channel_of_descriptor : int -> is_output:bool -> 'channel = "%channel_of_descriptor"
external close_channel : 'channel -> unit = "%channel_close"

let stdin : in_channel = standard_channel 0
let stdout : out_channel = standard_channel 1
let stderr : out_channel = standard_channel 2
let is_outside size start length = start < 0 || length < 0 || start > size - length

(* Output. *)

external flush_channel : out_channel -> unit = "%channel_flush"
external flush_channels : unit -> unit = "%channel_flush_all"
external write_byte : out_channel -> int -> unit = "%channel_write_byte"
external is_ready : 'channel -> bool = "%channel_is_ready"
external put_byte : out_channel -> int -> unit = "%channel_put"
external write_whole : out_channel -> 'text -> unit = "%channel_write_string"
external write_part : out_channel -> string -> int -> int -> unit = "%channel_write"
external write_line : out_channel -> string -> unit = "%channel_write_line"
external marshal : 'a -> unit list -> string list = "%marshal_to_pieces"

(* A write that a signal interrupts is finished at the safe point, after the handler. *)
let safe_point = Internal_signal.safe_point
let flush channel = flush_channel channel; safe_point ()
let flush_all () = flush_channels (); safe_point ()

(* A byte goes straight through the buffer if it can, and if no other thread may be using that. *)
let[@inline] is_direct channel = (not (Internal_atomic.has_threads ())) && is_ready channel
let[@inline never] output_byte_slowly channel item = write_byte channel item; safe_point ()

let output_byte channel item =
  if is_direct channel then put_byte channel item else output_byte_slowly channel item

let output_char channel item = output_byte channel (int_of_char item)
let output_string channel (text : string) = write_whole channel text; safe_point ()
let output_bytes channel (text : bytes) = write_whole channel text; safe_point ()
let unsafe_output channel text start length = write_part channel text start length; safe_point ()
let output_line channel text = write_line channel text; safe_point ()

let open_channel flags permissions path ~is_output =
  let descriptor = open_descriptor path flags permissions in
  if descriptor >= 0 then channel_of_descriptor descriptor ~is_output
  else begin
    safe_point ();
    raise (Sys_error (path ^ ": Interrupted system call"))
  end

let open_out_gen flags permissions path : out_channel =
  open_channel flags permissions path ~is_output:true

let open_out path = open_out_gen [ Open_wronly; Open_creat; Open_trunc ] 0o666 path
let open_out_bin = open_out

let output channel bytes start length =
  if is_outside (bytes_length bytes) start length then invalid_arg "output"
  else unsafe_output channel (string_of_bytes bytes) start length

let output_substring channel text start length =
  if is_outside (string_length text) start length then invalid_arg "output_substring"
  else unsafe_output channel text start length

let output_binary_int channel n =
  for byte = 3 downto 0 do
    output_byte channel (n asr (8 * byte))
  done

let output_value channel value =
  let rec write = function [] -> () | piece :: rest -> output_string channel piece; write rest in
  write (marshal value [])

let close_out channel =
  flush channel;
  close_channel channel

let close_out_noerr channel =
  (try flush channel with _ -> ());
  try close_channel channel with _ -> ()

let set_binary_mode_out (_ : out_channel) (_ : bool) = ()

(* Input. *)

type line = No_line | Interrupted | Line of string | Start_of_line of string

external close_in : in_channel -> unit = "%channel_close"
external read_byte : in_channel -> int = "%channel_read_byte"
external take_byte : in_channel -> int = "%channel_take"
external read_some : in_channel -> bytes -> int -> int -> int = "%channel_read"
external read_some_line : in_channel -> line = "%channel_read_line"
external concat : string -> string list -> string = "%string_concat"
external marshalled_size : string -> int -> int = "%marshal_total_size"
external unmarshal : string list -> 'a = "%marshal_from_pieces"

let open_in_gen flags permissions path : in_channel =
  open_channel flags permissions path ~is_output:false

let open_in path = open_in_gen [ Open_rdonly ] 0 path
let open_in_bin = open_in

(* A signal interrupts a read, so that its handler runs before the read is tried again. *)
let interrupted = -2

let[@inline never] rec input_byte_slowly channel =
  let byte = read_byte channel in
  if byte >= 0 then byte
  else if byte = interrupted then input_byte_slowly channel
  else raise End_of_file

let input_byte channel = if is_direct channel then take_byte channel else input_byte_slowly channel

let input_char channel = unsafe_char_of_int (input_byte channel)

let rec line_parts channel = function
  | No_line -> []
  | Interrupted -> line_parts channel (read_some_line channel)
  | Line last -> [ last ]
  | Start_of_line part -> part :: line_parts channel (read_some_line channel)

let input_line channel =
  match read_some_line channel with
  | Line text -> text
  | other -> (
      match line_parts channel other with [] -> raise End_of_file | parts -> concat "" parts)

let rec unsafe_input channel bytes start length =
  let count = read_some channel bytes start length in
  if count = interrupted then unsafe_input channel bytes start length else count

let input channel bytes start length =
  if is_outside (bytes_length bytes) start length then invalid_arg "input"
  else unsafe_input channel bytes start length

let rec unsafe_really_input channel bytes start length =
  if length > 0 then
    match unsafe_input channel bytes start length with
    | 0 -> raise End_of_file
    | count -> unsafe_really_input channel bytes (start + count) (length - count)

let really_input channel bytes start length =
  if is_outside (bytes_length bytes) start length then invalid_arg "really_input"
  else unsafe_really_input channel bytes start length

let really_input_string channel length =
  let bytes = bytes_create length in
  unsafe_really_input channel bytes 0 length;
  string_of_bytes bytes

let input_binary_int channel =
  let n = ref ((input_byte channel lxor 128) - 128) in
  for _ = 1 to 3 do
    n := (!n lsl 8) lor input_byte channel
  done;
  !n

(* The header is not trusted with memory: the data is read in parts, as far as there is any. *)
let input_value channel =
  let header_size = 20 and part_size = 1 lsl 20 in
  let rec parts length =
    match really_input_string channel (min length part_size) with
    | part -> part :: (if length > part_size then parts (length - part_size) else [])
    | exception End_of_file -> failwith "input_value: truncated object"
  in
  let first = really_input_string channel 1 in
  let header = concat "" (first :: parts (header_size - 1)) in
  unmarshal (header :: parts (marshalled_size header 0 - header_size))

let close_in_noerr channel = try close_in channel with _ -> ()
let set_binary_mode_in (_ : in_channel) (_ : bool) = ()

(* Positions. *)

external seek : 'channel -> int64 -> unit = "%channel_seek"
external position : 'channel -> int64 = "%channel_position"
external channel_length : 'channel -> int64 = "%channel_length"
external narrow : int64 -> int = "%channel_narrow"

module LargeFile = struct
  let seek_out channel position = flush channel; seek channel position
  let pos_out channel = position channel
  let out_channel_length channel = channel_length channel
  let seek_in channel position = seek channel position
  let pos_in = pos_out
  let in_channel_length = out_channel_length
end

let seek_out channel position = LargeFile.seek_out channel (int64_of_int position)
let pos_out channel = narrow (position channel)
let out_channel_length channel = narrow (channel_length channel)
let seek_in channel position = seek channel (int64_of_int position)
let pos_in = pos_out
let in_channel_length = out_channel_length

(* The standard channels. *)

let print_char character = output_char stdout character
let print_string text = output_string stdout text
let print_bytes bytes = output_bytes stdout bytes
let print_int n = output_string stdout (string_of_int n)
let print_float x = output_string stdout (string_of_float x)
let print_endline text = output_line stdout text
let print_newline () = output_line stdout ""
let prerr_char character = output_char stderr character
let prerr_string text = output_string stderr text
let prerr_bytes bytes = output_bytes stderr bytes
let prerr_int n = output_string stderr (string_of_int n)
let prerr_float x = output_string stderr (string_of_float x)
let prerr_endline text = output_line stderr text
let prerr_newline () = output_line stderr ""

let read_line () =
  flush stdout;
  input_line stdin

let read_int () = int_of_string (read_line ())
let read_int_opt () = int_of_string_opt (read_line ())
let read_float () = float_of_string (read_line ())
let read_float_opt () = float_of_string_opt (read_line ())

(* Formats. *)

type ('a, 'b, 'c, 'd, 'e, 'f) format6 = ('a, 'b, 'c, 'd, 'e, 'f) CamlinternalFormatBasics.format6

type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

external string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string = "%field0"

external format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6
  = "%identity"

external ( ^^ ) :
  ('a, 'b, 'c, 'd, 'e, 'f) format6 ->
  ('f, 'b, 'c, 'e, 'g, 'h) format6 ->
  ('a, 'b, 'c, 'd, 'g, 'h) format6 = "%format_append"

(* Ending the program. *)

let exit = Internal_exit.exit
let at_exit = Internal_exit.at_exit
let do_at_exit = Internal_exit.wind_up
