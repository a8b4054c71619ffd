(** File names, in the syntax of Unix. *)

val current_dir_name : string
val parent_dir_name : string
val dir_sep : string
val null : string
val concat : string -> string -> string
val is_relative : string -> bool

val is_implicit : string -> bool
(** Relative, and starting with neither [./] nor [../]. *)

val basename : string -> string
val dirname : string -> string

(** {1 Suffixes} *)

val check_suffix : string -> string -> bool

val chop_suffix : string -> string -> string
(** Removes as many bytes as the suffix has, whatever they are. *)

val chop_suffix_opt : suffix:string -> string -> string option

val extension : string -> string
(** From the last dot of the base name on, unless only dots come before it; or empty. *)

val remove_extension : string -> string

val chop_extension : string -> string
(** Raises [Invalid_argument] if there is none. *)

(** {1 Temporary files} *)

(** Each of the first three creates something new, named by a prefix and a suffix. *)

val temp_file : ?temp_dir:string -> string -> string -> string
val temp_dir : ?temp_dir:string -> ?perms:int -> string -> string -> string [@@after "4.13"]

val open_temp_file :
  ?mode:open_flag list -> ?perms:int -> ?temp_dir:string -> string -> string -> string * out_channel

val get_temp_dir_name : unit -> string
val set_temp_dir_name : string -> unit

val temp_dir_name : string [@@before "5.3"]
(** Deprecated: the folder that the environment named when the program started. *)

(** {1 Quoting for the shell} *)

val quote : string -> string

val quote_command :
  string -> ?stdin:string -> ?stdout:string -> ?stderr:string -> string list -> string
