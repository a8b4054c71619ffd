(** Parsing the command line. An option takes its argument from the next word, or after [=]. *)

type spec =
  | Unit of (unit -> unit)
  | Bool of (bool -> unit)
  | Set of bool ref
  | Clear of bool ref
  | String of (string -> unit)
  | Set_string of string ref
  | Int of (int -> unit)
  | Set_int of int ref
  | Float of (float -> unit)
  | Set_float of float ref
  | Tuple of spec list
  | Symbol of string list * (string -> unit)
  | Rest of (string -> unit)
  | Rest_all of (string list -> unit)
  | Expand of (string -> string array)

type key = string
type doc = string
type usage_msg = string
type anon_fun = string -> unit

exception Help of string
exception Bad of string

(** {1 Usage} *)

val usage_string : (key * spec * doc) list -> usage_msg -> string
(** Options without a description are left out; [-help] and [--help] are added. *)

val usage : (key * spec * doc) list -> usage_msg -> unit

val align : ?limit:int -> (key * spec * doc) list -> (key * spec * doc) list
(** Lines descriptions up at their first tab, or else their first space. *)

(** {1 Parsing} *)

val current : int ref
(** The index of the word being parsed. *)

(** These parse [Sys.argv]. On an error or a request for help they print the usage and exit. *)

val parse : (key * spec * doc) list -> anon_fun -> usage_msg -> unit
val parse_dynamic : (key * spec * doc) list ref -> anon_fun -> usage_msg -> unit
val parse_expand : (key * spec * doc) list -> anon_fun -> usage_msg -> unit

(** These raise [Bad] or [Help] instead. *)

val parse_argv :
  ?current:int ref -> string array -> (key * spec * doc) list -> anon_fun -> usage_msg -> unit

val parse_argv_dynamic :
  ?current:int ref -> string array -> (key * spec * doc) list ref -> anon_fun -> string -> unit

val parse_and_expand_argv_dynamic :
  int ref -> string array ref -> (key * spec * doc) list ref -> anon_fun -> string -> unit

(** {1 Files of arguments} *)

(** Each argument ends in a line end, or in NUL for the functions that end in 0. *)

val read_arg : string -> string array
val read_arg0 : string -> string array
val write_arg : string -> string array -> unit
val write_arg0 : string -> string array -> unit
