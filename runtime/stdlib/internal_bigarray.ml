(* The elements of bigarrays. Their representation is in runtime/primitives/data/bigarray.h. *)

type t = {
  operations : unit;
  storage : bytes;
  start : int;
  kind : int;
  first : int;
  dim1 : int;
  dim2 : int;
  dim3 : int;
}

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

let first_index array = array.first

let[@inline] position checked first size index =
  if checked && not (in_bounds (index - first) size) then invalid_arg "index out of bounds";
  index - first

let[@inline] offset_1 checked first array i = position checked first array.dim1 i

let[@inline] offset_2 checked first array i j =
  let i = position checked first array.dim1 i and j = position checked first array.dim2 j in
  if first = 0 then (i * array.dim2) + j else (j * array.dim1) + i

let[@inline] offset_3 checked first array i j k =
  let plane = offset_2 checked first array i j and k = position checked first array.dim3 k in
  if first = 0 then (plane * array.dim3) + k else (k * array.dim1 * array.dim2) + plane

(* Where an element starts, in units of which it takes [width]. *)
let[@inline] at width array offset = width * (array.start + offset)
let[@inline] get_single storage byte = Int32.float_of_bits (get_32 storage byte)
let[@inline] set_single storage byte item = set_32 storage byte (Int32.bits_of_float item)
let[@inline] load_float32_elt a offset = get_single a.storage (at 4 a offset)
let[@inline] store_float32_elt a offset item = set_single a.storage (at 4 a offset) item
let[@inline] load_float64_elt a offset = get_float a.storage (at 1 a offset)
let[@inline] store_float64_elt a offset item = set_float a.storage (at 1 a offset) item
let[@inline] load_int8_unsigned_elt a offset = get_8 a.storage (at 1 a offset)
let[@inline] store_int8_unsigned_elt a offset item = set_8 a.storage (at 1 a offset) item
let[@inline] load_int8_signed_elt a offset = (load_int8_unsigned_elt a offset lxor 0x80) - 0x80
let store_int8_signed_elt = store_int8_unsigned_elt

let[@inline] load_int16_unsigned_elt a offset =
  get_8 a.storage (at 2 a offset) lor (get_8 a.storage (at 2 a offset + 1) lsl 8)

let[@inline] store_int16_unsigned_elt a offset item =
  set_8 a.storage (at 2 a offset) item;
  set_8 a.storage (at 2 a offset + 1) (item lsr 8)

let[@inline] load_int16_signed_elt a offset =
  (load_int16_unsigned_elt a offset lxor 0x8000) - 0x8000

let store_int16_signed_elt = store_int16_unsigned_elt
let[@inline] load_float16_elt a offset = float_of_half_bits (load_int16_unsigned_elt a offset)

let[@inline] store_float16_elt a offset item =
  store_int16_unsigned_elt a offset (half_bits_of_float item)

let[@inline] load_int32_elt a offset = get_32 a.storage (at 4 a offset)
let[@inline] store_int32_elt a offset item = set_32 a.storage (at 4 a offset) item
let[@inline] load_int64_elt a offset = get_64 a.storage (at 8 a offset)
let[@inline] store_int64_elt a offset item = set_64 a.storage (at 8 a offset) item
let[@inline] load_int_elt a offset = Int64.to_int (load_int64_elt a offset)
let[@inline] store_int_elt a offset item = store_int64_elt a offset (Int64.of_int item)
let[@inline] load_nativeint_elt a offset = Int64.to_nativeint (load_int64_elt a offset)
let[@inline] store_nativeint_elt a offset item = store_int64_elt a offset (Int64.of_nativeint item)

let[@inline] load_complex32_elt a offset : Complex.t =
  { re = get_single a.storage (at 8 a offset); im = get_single a.storage (at 8 a offset + 4) }

let[@inline] store_complex32_elt a offset (item : Complex.t) =
  set_single a.storage (at 8 a offset) item.re;
  set_single a.storage (at 8 a offset + 4) item.im

let[@inline] load_complex64_elt a offset : Complex.t =
  { re = get_float a.storage (at 2 a offset); im = get_float a.storage (at 2 a offset + 1) }

let[@inline] store_complex64_elt a offset (item : Complex.t) =
  set_float a.storage (at 2 a offset) item.re;
  set_float a.storage (at 2 a offset + 1) item.im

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
  match cast array.kind with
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
  match cast array.kind with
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
