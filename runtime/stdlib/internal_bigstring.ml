(* Bigarrays of bytes. *)

type t = Internal_bigarray.t

let[@inline] check (array : t) index width =
  if index < 0 || index > Internal_bigarray.dim1 array - width then invalid_arg "index out of bounds"

let[@inline] get width array index =
  check array index width;
  let number = ref 0L in
  for i = width - 1 downto 0 do
    let byte = Internal_bigarray.load_int8_unsigned_elt array (index + i) in
    number := Int64.(logor (shift_left !number 8) (of_int byte))
  done;
  !number

let[@inline] set width array index number =
  check array index width;
  for i = 0 to width - 1 do
    let byte = Int64.(to_int (shift_right number (8 * i))) land 255 in
    Internal_bigarray.store_int8_unsigned_elt array (index + i) byte
  done

let get16 array index = Int64.to_int (get 2 array index)
let get32 array index = Int64.to_int32 (get 4 array index)
let get64 array index = get 8 array index
let set16 array index number = set 2 array index (Int64.of_int number)
let set32 array index number = set 4 array index (Int64.of_int32 number)
let set64 array index number = set 8 array index number

(* Input and output *)

external raw : 'array -> t = "%identity"
external allocate : int -> bytes = "%bytes_create"

let bytes_for caller (array : t) start count =
  if start < 0 || count < 0 || start > Internal_bigarray.dim1 array - count then invalid_arg caller;
  allocate count

let read caller input array start count =
  let array = raw array in
  let bytes = bytes_for caller array start count in
  let count = input bytes 0 count in
  Internal_bigarray.write_bytes array start bytes count;
  count

let write caller output array start count =
  let array = raw array in
  let bytes = bytes_for caller array start count in
  Internal_bigarray.read_bytes array start bytes count;
  output bytes 0 count
