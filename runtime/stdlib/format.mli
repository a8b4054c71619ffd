(** Pretty-printing: text is grouped in boxes, and lines break at hints when they grow too long.

    A function named [pp_NAME] takes a formatter, and [NAME] is the same on [std_formatter]. *)

type formatter

(** {1 Text and breaks} *)

val pp_print_as : formatter -> int -> string -> unit
val pp_print_string : formatter -> string -> unit
val pp_print_bytes : formatter -> bytes -> unit
val pp_print_int : formatter -> int -> unit
val pp_print_float : formatter -> float -> unit
val pp_print_char : formatter -> char -> unit
val pp_print_bool : formatter -> bool -> unit
val pp_print_break : formatter -> int -> int -> unit
val pp_print_space : formatter -> unit -> unit
val pp_print_cut : formatter -> unit -> unit
val pp_force_newline : formatter -> unit -> unit
val pp_print_if_newline : formatter -> unit -> unit
val pp_print_flush : formatter -> unit -> unit
val pp_print_newline : formatter -> unit -> unit
val print_as : int -> string -> unit
val print_string : string -> unit
val print_bytes : bytes -> unit
val print_int : int -> unit
val print_float : float -> unit
val print_char : char -> unit
val print_bool : bool -> unit
val print_break : int -> int -> unit
val print_space : unit -> unit
val print_cut : unit -> unit
val force_newline : unit -> unit
val print_if_newline : unit -> unit
val print_flush : unit -> unit
val print_newline : unit -> unit
val pp_print_nothing : formatter -> unit -> unit [@@after "4.13"]
val pp_print_substring : pos:int -> len:int -> formatter -> string -> unit [@@after "4.13"]
val pp_print_substring_as : pos:int -> len:int -> formatter -> int -> string -> unit
  [@@after "4.13"]
val print_substring : pos:int -> len:int -> string -> unit [@@after "4.13"]
val print_substring_as : pos:int -> len:int -> int -> string -> unit [@@after "4.13"]

val pp_print_custom_break :
  formatter -> fits:string * int * string -> breaks:string * int * string -> unit
(** Each triple is the text before, the spaces or the extra indentation, and the text after. *)

(** {1 Boxes} *)

(** An [hbox] never breaks, a [vbox] always does, and an [hvbox] does at every hint or at none.
    An [hovbox] fills its lines; a plain [box] also breaks where that reduces the indentation. *)

val pp_open_box : formatter -> int -> unit
val pp_open_hbox : formatter -> unit -> unit
val pp_open_vbox : formatter -> int -> unit
val pp_open_hvbox : formatter -> int -> unit
val pp_open_hovbox : formatter -> int -> unit
val pp_close_box : formatter -> unit -> unit
val pp_open_tbox : formatter -> unit -> unit
val pp_close_tbox : formatter -> unit -> unit
val pp_set_tab : formatter -> unit -> unit
val pp_print_tbreak : formatter -> int -> int -> unit
val pp_print_tab : formatter -> unit -> unit
val open_box : int -> unit
val open_hbox : unit -> unit
val open_vbox : int -> unit
val open_hvbox : int -> unit
val open_hovbox : int -> unit
val close_box : unit -> unit
val open_tbox : unit -> unit
val close_tbox : unit -> unit
val set_tab : unit -> unit
val print_tbreak : int -> int -> unit
val print_tab : unit -> unit

(** {1 Limits} *)

type geometry = { max_indent : int; margin : int }

val pp_infinity : int [@@after "4.13"]
val check_geometry : geometry -> bool

val pp_set_margin : formatter -> int -> unit
val pp_get_margin : formatter -> unit -> int
val pp_set_max_indent : formatter -> int -> unit
val pp_get_max_indent : formatter -> unit -> int
val pp_get_geometry : formatter -> unit -> geometry
val pp_update_geometry : formatter -> (geometry -> geometry) -> unit
val pp_set_geometry : formatter -> max_indent:int -> margin:int -> unit
val pp_safe_set_geometry : formatter -> max_indent:int -> margin:int -> unit
val pp_set_max_boxes : formatter -> int -> unit
val pp_get_max_boxes : formatter -> unit -> int
val pp_over_max_boxes : formatter -> unit -> bool
val pp_set_ellipsis_text : formatter -> string -> unit
val pp_get_ellipsis_text : formatter -> unit -> string
val set_margin : int -> unit
val get_margin : unit -> int
val set_max_indent : int -> unit
val get_max_indent : unit -> int
val get_geometry : unit -> geometry
val update_geometry : (geometry -> geometry) -> unit
val set_geometry : max_indent:int -> margin:int -> unit
val safe_set_geometry : max_indent:int -> margin:int -> unit
val set_max_boxes : int -> unit
val get_max_boxes : unit -> int
val over_max_boxes : unit -> bool
val set_ellipsis_text : string -> unit
val get_ellipsis_text : unit -> string

(** {1 Tags} *)

(** Tags are ignored until they are turned on. Marks go straight to the device and take no room. *)

type stag = ..
type tag = string
type stag += String_tag of tag

type formatter_stag_functions = {
  mark_open_stag : stag -> string;
  mark_close_stag : stag -> string;
  print_open_stag : stag -> unit;
  print_close_stag : stag -> unit;
}

(** Deprecated, with the functions named [tag] rather than [stag]. *)

type formatter_tag_functions = {
  mark_open_tag : tag -> string;
  mark_close_tag : tag -> string;
  print_open_tag : tag -> unit;
  print_close_tag : tag -> unit;
} [@@before "5.3"]

val pp_open_stag : formatter -> stag -> unit
val pp_close_stag : formatter -> unit -> unit
val pp_open_tag : formatter -> tag -> unit [@@before "5.3"]
val pp_close_tag : formatter -> unit -> unit [@@before "5.3"]
val pp_set_print_tags : formatter -> bool -> unit
val pp_set_mark_tags : formatter -> bool -> unit
val pp_set_tags : formatter -> bool -> unit
val pp_get_print_tags : formatter -> unit -> bool
val pp_get_mark_tags : formatter -> unit -> bool
val pp_set_formatter_stag_functions : formatter -> formatter_stag_functions -> unit
val pp_get_formatter_stag_functions : formatter -> unit -> formatter_stag_functions
val pp_set_formatter_tag_functions : formatter -> formatter_tag_functions -> unit [@@before "5.3"]
val pp_get_formatter_tag_functions : formatter -> unit -> formatter_tag_functions [@@before "5.3"]
val open_stag : stag -> unit
val close_stag : unit -> unit
val open_tag : tag -> unit [@@before "5.3"]
val close_tag : unit -> unit [@@before "5.3"]
val set_print_tags : bool -> unit
val set_mark_tags : bool -> unit
val set_tags : bool -> unit
val get_print_tags : unit -> bool
val get_mark_tags : unit -> bool
val set_formatter_stag_functions : formatter_stag_functions -> unit
val get_formatter_stag_functions : unit -> formatter_stag_functions
val set_formatter_tag_functions : formatter_tag_functions -> unit [@@before "5.3"]
val get_formatter_tag_functions : unit -> formatter_tag_functions [@@before "5.3"]

(** {1 Devices} *)

type formatter_out_functions = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

val pp_set_formatter_out_functions : formatter -> formatter_out_functions -> unit
val pp_get_formatter_out_functions : formatter -> unit -> formatter_out_functions
val pp_set_formatter_out_channel : formatter -> out_channel -> unit
val pp_set_formatter_output_functions : formatter ->
  (string -> int -> int -> unit) -> (unit -> unit) -> unit
val pp_get_formatter_output_functions : formatter ->
  unit -> (string -> int -> int -> unit) * (unit -> unit)
val pp_set_all_formatter_output_functions : formatter ->
  out:(string -> int -> int -> unit) -> flush:(unit -> unit) -> newline:(unit -> unit) ->
  spaces:(int -> unit) -> unit [@@before "5.3"]
val pp_get_all_formatter_output_functions : formatter ->
  unit -> (string -> int -> int -> unit) * (unit -> unit) * (unit -> unit) * (int -> unit)
[@@before "5.3"]
val set_formatter_out_functions : formatter_out_functions -> unit
val get_formatter_out_functions : unit -> formatter_out_functions
val set_formatter_out_channel : out_channel -> unit
val set_formatter_output_functions :
  (string -> int -> int -> unit) -> (unit -> unit) -> unit
val get_formatter_output_functions :
  unit -> (string -> int -> int -> unit) * (unit -> unit)
val set_all_formatter_output_functions :
  out:(string -> int -> int -> unit) -> flush:(unit -> unit) -> newline:(unit -> unit) ->
  spaces:(int -> unit) -> unit [@@before "5.3"]
val get_all_formatter_output_functions :
  unit -> (string -> int -> int -> unit) * (unit -> unit) * (unit -> unit) * (int -> unit)
[@@before "5.3"]

(** {1 Formatters} *)

(** The first two are flushed when the program ends. *)

val std_formatter : formatter
val err_formatter : formatter
val str_formatter : formatter
val stdbuf : Buffer.t
val flush_str_formatter : unit -> string
val get_std_formatter : unit -> formatter [@@after "4.13"]
val get_err_formatter : unit -> formatter [@@after "4.13"]
val get_str_formatter : unit -> formatter [@@after "4.13"]
val get_stdbuf : unit -> Buffer.t [@@after "4.13"]
val formatter_of_out_channel : out_channel -> formatter
val formatter_of_buffer : Buffer.t -> formatter
val formatter_of_out_functions : formatter_out_functions -> formatter
val make_formatter : (string -> int -> int -> unit) -> (unit -> unit) -> formatter

val make_synchronized_formatter :
  (string -> int -> int -> unit) -> (unit -> unit) -> formatter Domain.DLS.key [@@after "4.13"]
(** Each domain has a formatter, which writes only when it is flushed. *)

val synchronized_formatter_of_out_channel : out_channel -> formatter Domain.DLS.key
  [@@after "4.13"]

(** {1 Symbolic output} *)

type symbolic_output_item =
  | Output_flush
  | Output_newline
  | Output_string of string
  | Output_spaces of int
  | Output_indent of int

type symbolic_output_buffer

val make_symbolic_output_buffer : unit -> symbolic_output_buffer
val clear_symbolic_output_buffer : symbolic_output_buffer -> unit
val get_symbolic_output_buffer : symbolic_output_buffer -> symbolic_output_item list
val flush_symbolic_output_buffer : symbolic_output_buffer -> symbolic_output_item list
val add_symbolic_output_item : symbolic_output_buffer -> symbolic_output_item -> unit
val formatter_of_symbolic_output_buffer : symbolic_output_buffer -> formatter

(** {1 Printers of containers} *)

(** The separator is [pp_print_cut] unless one is given. *)

val pp_print_list :
  ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a list -> unit

val pp_print_array :
  ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a array -> unit
    [@@after "4.13"]

val pp_print_seq :
  ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a Seq.t -> unit

val pp_print_iter :
  ?pp_sep:(formatter -> unit -> unit) -> (('a -> unit) -> 'b -> unit) ->
  (formatter -> 'a -> unit) -> formatter -> 'b -> unit [@@after "4.13"]

val pp_print_option :
  ?none:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a option -> unit

val pp_print_result :
  ok:(formatter -> 'a -> unit) -> error:(formatter -> 'e -> unit) ->
  formatter -> ('a, 'e) result -> unit

val pp_print_either :
  left:(formatter -> 'a -> unit) -> right:(formatter -> 'b -> unit) ->
  formatter -> ('a, 'b) Either.t -> unit

val pp_print_text : formatter -> string -> unit
(** Each space is a hint to break, and each line end is kept. *)

(** {1 Formats} *)

(** These take the conversions of Printf, and directives: ["@[<hov 2>"] and ["@]"] for boxes,
    ["@{<tag>"] and ["@}"] for tags, ["@ "], ["@,"] and ["@;<1 2>"] for hints, ["@\n"] for a line
    end, ["@."] and ["@?"] to flush with and without one, and ["@<3>"] for the width of an item. *)

val fprintf : formatter -> ('a, formatter, unit) format -> 'a
val printf : ('a, formatter, unit) format -> 'a
val eprintf : ('a, formatter, unit) format -> 'a
val sprintf : ('a, unit, string) format -> 'a
val asprintf : ('a, formatter, unit, string) format4 -> 'a
val dprintf : ('a, formatter, unit, formatter -> unit) format4 -> 'a
val ifprintf : formatter -> ('a, formatter, unit) format -> 'a
val bprintf : Buffer.t -> ('a, formatter, unit) format -> 'a [@@before "5.3"]
val kfprintf : (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b
val kdprintf : ((formatter -> unit) -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
val ikfprintf : (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b
val ksprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b
val kasprintf : (string -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
val kprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b [@@before "5.3"]
