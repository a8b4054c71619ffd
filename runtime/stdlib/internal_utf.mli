(** The encoders that Bytes and Buffer share. The caller makes sure that there is room. *)

val set_8 : bytes -> int -> Uchar.t -> unit
val set_16le : bytes -> int -> Uchar.t -> unit
val set_16be : bytes -> int -> Uchar.t -> unit
