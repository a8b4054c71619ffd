(** The engine of Format: it breaks lines and indents boxes. *)

type tag = ..

type box =
  | Horizontal
  | Vertical
  | Consistent  (** breaks at every hint or at none *)
  | Packed  (** breaks where the next item does not fit *)
  | Structural  (** also breaks where that reduces the indentation *)

type devices = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

type tag_functions = {
  mark_open_stag : tag -> string;
  mark_close_stag : tag -> string;
  print_open_stag : tag -> unit;
  print_close_stag : tag -> unit;
}

(** What a program may change at any time. *)

type settings = {
  mutable devices : devices;
  mutable tag_functions : tag_functions;
  mutable prints_tags : bool;
  mutable marks_tags : bool;
  mutable max_boxes : int;
  mutable ellipsis : string;
}

type t

val infinity : int
(** Wider than any margin. *)

val create : settings -> t
val settings : t -> settings
val margin : t -> int
val max_indent : t -> int
val depth : t -> int

(** These two discard whatever is pending. *)

val set_margin : t -> int -> unit
val set_max_indent : t -> int -> unit

val text : t -> int -> string -> unit
(** A string that counts for the given width. *)

val open_box : t -> box -> int -> unit
val close_box : t -> unit
val break : t -> fits:string * int * string -> breaks:string * int * string -> unit
val force_newline : t -> unit
val if_newline : t -> unit
val open_table : t -> unit
val close_table : t -> unit
val set_tab : t -> unit
val tab_break : t -> int -> int -> unit
val open_tag : t -> tag -> unit
val close_tag : t -> unit

val finish : t -> newline:bool -> unit
(** Closes every tag and box, and lays out all that is pending. *)
