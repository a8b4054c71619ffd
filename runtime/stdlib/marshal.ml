(* Values as bytes. The format is in runtime/primitives/marshal/marshal.h. *)

type extern_flags = No_sharing | Closures | Compat_32

external to_bytes : 'a -> extern_flags list -> bytes = "%marshal_to_string"
external to_string : 'a -> extern_flags list -> string = "%marshal_to_string"
external to_pieces : 'a -> extern_flags list -> string list = "%marshal_to_pieces"
external size_at : bytes -> int -> int = "%marshal_total_size"
external read_at : bytes -> int -> 'a = "%marshal_from_bytes"

let to_channel channel subject flags = List.iter (output_string channel) (to_pieces subject flags)
let from_channel = input_value
let header_size = 20 [@@before "5.3"]
let header_size = 16 [@@since "5.3"]

let check_range caller bytes start length =
  if start < 0 || length < 0 || length > Bytes.length bytes - start then invalid_arg caller

let to_buffer buffer start room subject flags =
  check_range "Marshal.to_buffer: substring out of bounds" buffer start room;
  let data = to_bytes subject flags in
  if Bytes.length data > room then failwith "Marshal.to_buffer: buffer overflow";
  Bytes.blit data 0 buffer start (Bytes.length data);
  Bytes.length data

let total_size bytes start =
  check_range "Marshal.data_size" bytes start header_size;
  try size_at bytes start with Failure _ -> failwith "Marshal.data_size: bad object"

let data_size bytes start = total_size bytes start - header_size

let from_bytes bytes start =
  check_range "Marshal.from_bytes" bytes start header_size;
  check_range "Marshal.from_bytes" bytes start (total_size bytes start);
  read_at bytes start

let from_string text start = from_bytes (Bytes.unsafe_of_string text) start
