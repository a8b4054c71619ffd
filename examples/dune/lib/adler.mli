(** The Adler-32 checksum. *)

val of_string : string -> int
