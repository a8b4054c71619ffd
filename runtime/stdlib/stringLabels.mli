(** [String], with labels on the arguments of the functions below. *)

include module type of String

val init : int -> f:(int -> char) -> string
val concat : sep:string -> string list -> string
val sub : string -> pos:int -> len:int -> string
val split_on_char : sep:char -> string -> string list
val map : f:(char -> char) -> string -> string
val mapi : f:(int -> char -> char) -> string -> string
val fold_left : f:('a -> char -> 'a) -> init:'a -> string -> 'a
val fold_right : f:(char -> 'a -> 'a) -> string -> init:'a -> 'a
val for_all : f:(char -> bool) -> string -> bool
val exists : f:(char -> bool) -> string -> bool
val iter : f:(char -> unit) -> string -> unit
val iteri : f:(int -> char -> unit) -> string -> unit
val blit : src:string -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit
val fill : bytes -> pos:int -> len:int -> char -> unit [@@before "5.3"]
val unsafe_blit : src:string -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit
[@@as_external "caml_blit_string" [@@noalloc]]
val unsafe_fill : bytes -> pos:int -> len:int -> char -> unit
[@@as_external "caml_fill_string" [@@noalloc]] [@@before "5.3"]
