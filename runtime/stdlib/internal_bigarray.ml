(* The elements of bigarrays. Their representation is in runtime/primitives/data/bigarray.h. *)

type t = { operations : unit; data : bytes }

external number : t -> int -> int = "%untagged_field"
external word_size : unit -> int = "%word_size"
external opaque : t -> t = "%opaque"
external in_bounds : int -> int -> bool = "%in_bounds"
external cast : 'a -> 'b = "%identity"
external get_float : bytes -> int -> float = "%float_array_get"
external set_float : bytes -> int -> float -> unit = "%float_array_set"
external get_8 : bytes -> int -> int = "%string_byte"
external set_8 : bytes -> int -> int -> unit = "%string_set_byte"
external get_32 : bytes -> int -> int32 = "%string_load32"
external set_32 : bytes -> int -> int32 -> unit = "%bytes_store32"
external get_64 : bytes -> int -> int64 = "%string_load64"
external set_64 : bytes -> int -> int64 -> unit = "%bytes_store64"
external half_bits_of_float : float -> int = "%half_bits_of_float"
external float_of_half_bits : int -> float = "%float_of_half_bits"

let[@inline] rank array = number array 2
let[@inline] kind array = number array 3 land 0xFF
let[@inline] first_index array = (number array 3 lsr 8) land 1
let[@inline] dimension array axis = number array (5 + axis)
let[@inline] dim1 array = number array 5
let[@inline] dim2 array = number array 6
let[@inline] dim3 array = number array 7

(* [data] alone does not keep the elements alive, so each access is followed by a use of the array. *)
let[@inline] keeping array result =
  ignore (opaque array);
  result

let[@inline] position checked first size index =
  if checked && not (in_bounds (index - first) size) then invalid_arg "index out of bounds";
  index - first

let[@inline] offset_1 checked first array i = position checked first (dim1 array) i

let[@inline] offset_2 checked first array i j =
  let i = position checked first (dim1 array) i and j = position checked first (dim2 array) j in
  if first = 0 then (i * dim2 array) + j else (j * dim1 array) + i

let[@inline] offset_3 checked first array i j k =
  let plane = offset_2 checked first array i j and k = position checked first (dim3 array) k in
  if first = 0 then (plane * dim3 array) + k else (k * dim1 array * dim2 array) + plane

let[@inline] load_float64_elt a offset = keeping a (get_float a.data offset)
let[@inline] store_float64_elt a offset item = keeping a (set_float a.data offset item)
let[@inline] load_int8_unsigned_elt a offset = keeping a (get_8 a.data offset)
let[@inline] store_int8_unsigned_elt a offset item = keeping a (set_8 a.data offset item)
let[@inline] load_int32_elt a offset = keeping a (get_32 a.data (4 * offset))
let[@inline] store_int32_elt a offset item = keeping a (set_32 a.data (4 * offset) item)
let[@inline] load_int64_elt a offset = keeping a (get_64 a.data (8 * offset))
let[@inline] store_int64_elt a offset item = keeping a (set_64 a.data (8 * offset) item)
let[@inline] load_float32_elt a offset = Int32.float_of_bits (load_int32_elt a offset)
let[@inline] store_float32_elt a offset item = store_int32_elt a offset (Int32.bits_of_float item)
let[@inline] load_int8_signed_elt a offset = (load_int8_unsigned_elt a offset lxor 0x80) - 0x80
let store_int8_signed_elt = store_int8_unsigned_elt

let[@inline] load_int16_unsigned_elt a offset =
  keeping a (get_8 a.data (2 * offset) lor (get_8 a.data ((2 * offset) + 1) lsl 8))

let[@inline] store_int16_unsigned_elt a offset item =
  set_8 a.data (2 * offset) item;
  keeping a (set_8 a.data ((2 * offset) + 1) (item lsr 8))

let[@inline] load_int16_signed_elt a offset =
  (load_int16_unsigned_elt a offset lxor 0x8000) - 0x8000

let store_int16_signed_elt = store_int16_unsigned_elt
let[@inline] load_float16_elt a offset = float_of_half_bits (load_int16_unsigned_elt a offset)

let[@inline] store_float16_elt a offset item =
  store_int16_unsigned_elt a offset (half_bits_of_float item)

let[@inline] load_word a offset =
  if word_size () = 64 then load_int64_elt a offset else Int64.of_int32 (load_int32_elt a offset)

let[@inline] store_word a offset word =
  if word_size () = 64 then store_int64_elt a offset word
  else store_int32_elt a offset (Int64.to_int32 word)

let[@inline] load_int_elt a offset = Int64.to_int (load_word a offset)
let[@inline] store_int_elt a offset item = store_word a offset (Int64.of_int item)
let[@inline] load_nativeint_elt a offset = Int64.to_nativeint (load_word a offset)
let[@inline] store_nativeint_elt a offset item = store_word a offset (Int64.of_nativeint item)

let[@inline] load_complex32_elt a offset : Complex.t =
  { re = load_float32_elt a (2 * offset); im = load_float32_elt a ((2 * offset) + 1) }

let[@inline] store_complex32_elt a offset (item : Complex.t) =
  store_float32_elt a (2 * offset) item.re;
  store_float32_elt a ((2 * offset) + 1) item.im

let[@inline] load_complex64_elt a offset : Complex.t =
  { re = load_float64_elt a (2 * offset); im = load_float64_elt a ((2 * offset) + 1) }

let[@inline] store_complex64_elt a offset (item : Complex.t) =
  store_float64_elt a (2 * offset) item.re;
  store_float64_elt a ((2 * offset) + 1) item.im

external move : bytes -> int -> bytes -> int -> int -> unit = "%bytes_blit"

let read_bytes a offset bytes count = keeping a (move a.data offset bytes 0 count)
let write_bytes a offset bytes count = keeping a (move bytes 0 a.data offset count)

(* The constructors of Bigarray.kind. *)
type kind =
  | Float32
  | Float64
  | Int8_signed
  | Int8_unsigned
  | Int16_signed
  | Int16_unsigned
  | Int32
  | Int64
  | Int
  | Nativeint
  | Complex32
  | Complex64
  | Char
  | Float16

let[@inline never] load array offset =
  match cast (kind array) with
  | Float32 -> cast (load_float32_elt array offset)
  | Float64 -> cast (load_float64_elt array offset)
  | Int8_signed -> cast (load_int8_signed_elt array offset)
  | Int8_unsigned | Char -> cast (load_int8_unsigned_elt array offset)
  | Int16_signed -> cast (load_int16_signed_elt array offset)
  | Int16_unsigned -> cast (load_int16_unsigned_elt array offset)
  | Int32 -> cast (load_int32_elt array offset)
  | Int64 -> cast (load_int64_elt array offset)
  | Int -> cast (load_int_elt array offset)
  | Nativeint -> cast (load_nativeint_elt array offset)
  | Complex32 -> cast (load_complex32_elt array offset)
  | Complex64 -> cast (load_complex64_elt array offset)
  | Float16 -> cast (load_float16_elt array offset)

let[@inline never] store array offset item =
  match cast (kind array) with
  | Float32 -> store_float32_elt array offset (cast item)
  | Float64 -> store_float64_elt array offset (cast item)
  | Int8_signed -> store_int8_signed_elt array offset (cast item)
  | Int8_unsigned | Char -> store_int8_unsigned_elt array offset (cast item)
  | Int16_signed -> store_int16_signed_elt array offset (cast item)
  | Int16_unsigned -> store_int16_unsigned_elt array offset (cast item)
  | Int32 -> store_int32_elt array offset (cast item)
  | Int64 -> store_int64_elt array offset (cast item)
  | Int -> store_int_elt array offset (cast item)
  | Nativeint -> store_nativeint_elt array offset (cast item)
  | Complex32 -> store_complex32_elt array offset (cast item)
  | Complex64 -> store_complex64_elt array offset (cast item)
  | Float16 -> store_float16_elt array offset (cast item)
