(** Values as bytes, in OCaml's format, with sharing and cycles. The data holds no types, so the
    reader must ask for the type that was written. Malformed data raises [Failure]. *)

type extern_flags =
  | No_sharing  (** writes a shared block once for each use, and never ends on a cycle *)
  | Closures  (** accepted, but a function still raises [Invalid_argument] *)
  | Compat_32  (** raises [Failure] on what a 32-bit machine could not read *)

val to_channel : out_channel -> 'a -> extern_flags list -> unit
external to_bytes : 'a -> extern_flags list -> bytes = "%marshal_to_string"
[@@as_external "caml_output_value_to_bytes"]
external to_string : 'a -> extern_flags list -> string = "%marshal_to_string"
[@@as_external "caml_output_value_to_string"]

val to_buffer : bytes -> int -> int -> 'a -> extern_flags list -> int
(** Writes into a range, and gives the length used. Raises [Failure] if it is too short. *)

val from_channel : in_channel -> 'a
(** Raises [End_of_file] if no byte is left, and [Failure] if the data is cut short. *)

val from_bytes : bytes -> int -> 'a
(** Reads at an offset. As in OCaml, raises [Invalid_argument] if the header promises more bytes
    than there are. *)

val from_string : string -> int -> 'a

val header_size : int
(** The number of bytes that [data_size] and [total_size] look at. *)

val data_size : bytes -> int -> int
val total_size : bytes -> int -> int
