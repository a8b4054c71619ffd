(* Bigarrays. Their representation is in runtime/primitives/data/bigarray.h. *)

type float16_elt = Float16_elt [@@replacement]
type float32_elt = Float32_elt
type float64_elt = Float64_elt
type int8_signed_elt = Int8_signed_elt
type int8_unsigned_elt = Int8_unsigned_elt
type int16_signed_elt = Int16_signed_elt
type int16_unsigned_elt = Int16_unsigned_elt
type int32_elt = Int32_elt
type int64_elt = Int64_elt
type int_elt = Int_elt
type nativeint_elt = Nativeint_elt
type complex32_elt = Complex32_elt
type complex64_elt = Complex64_elt

type ('a, 'b) kind =
  | Float32 : (float, float32_elt) kind
  | Float64 : (float, float64_elt) kind
  | Int8_signed : (int, int8_signed_elt) kind
  | Int8_unsigned : (int, int8_unsigned_elt) kind
  | Int16_signed : (int, int16_signed_elt) kind
  | Int16_unsigned : (int, int16_unsigned_elt) kind
  | Int32 : (int32, int32_elt) kind
  | Int64 : (int64, int64_elt) kind
  | Int : (int, int_elt) kind
  | Nativeint : (nativeint, nativeint_elt) kind
  | Complex32 : (Complex.t, complex32_elt) kind
  | Complex64 : (Complex.t, complex64_elt) kind
  | Char : (char, int8_unsigned_elt) kind
[@@replaced]

type ('a, 'b) kind =
  | Float32 : (float, float32_elt) kind
  | Float64 : (float, float64_elt) kind
  | Int8_signed : (int, int8_signed_elt) kind
  | Int8_unsigned : (int, int8_unsigned_elt) kind
  | Int16_signed : (int, int16_signed_elt) kind
  | Int16_unsigned : (int, int16_unsigned_elt) kind
  | Int32 : (int32, int32_elt) kind
  | Int64 : (int64, int64_elt) kind
  | Int : (int, int_elt) kind
  | Nativeint : (nativeint, nativeint_elt) kind
  | Complex32 : (Complex.t, complex32_elt) kind
  | Complex64 : (Complex.t, complex64_elt) kind
  | Char : (char, int8_unsigned_elt) kind
  | Float16 : (float, float16_elt) kind
[@@replacement]

type c_layout = C_layout_typ
type fortran_layout = Fortran_layout_typ

type 'a layout =
  | C_layout : c_layout layout
  | Fortran_layout : fortran_layout layout

let float16 = Float16 [@@replacement]
let float32 = Float32
let float64 = Float64
let complex32 = Complex32
let complex64 = Complex64
let int8_signed = Int8_signed
let int8_unsigned = Int8_unsigned
let int16_signed = Int16_signed
let int16_unsigned = Int16_unsigned
let int = Int
let int32 = Int32
let int64 = Int64
let nativeint = Nativeint
let char = Char
let c_layout = C_layout
let fortran_layout = Fortran_layout

external kind_size_in_bytes : ('a, 'b) kind -> int = "%bigarray_element_bytes"

type (!'a, !'b, !'c) big

external raw : ('a, 'b, 'c) big -> Internal_bigarray.t = "%identity"
external make : ('a, 'b) kind -> 'c layout -> int array -> ('a, 'b, 'c) big = "%bigarray_make"
external copy : ('a, 'b, 'c) big -> ('a, 'b, 'c) big -> unit = "%bigarray_blit"
external spread : ('a, 'b, 'c) big -> unit = "%bigarray_spread"
external first_index : 'c layout -> int = "%identity"

external view : ('a, 'b, 'c) big -> 'd layout -> int array -> ('a, 'b, 'd) big = "%bigarray_reshape"
external range : ('a, 'b, 'c) big -> int -> int -> ('a, 'b, 'c) big = "%bigarray_sub"
external part : ('a, 'b, 'c) big -> int -> int -> ('a, 'b, 'c) big = "%bigarray_slice"

let max_rank = 16
let first_of array = Internal_bigarray.first_index (raw array)
let dimension array axis = Internal_bigarray.dimension (raw array) axis

let kind_of (array : ('a, 'b, 'c) big) : ('a, 'b) kind =
  Obj.magic (Internal_bigarray.kind (raw array))

let layout_of (array : ('a, 'b, 'c) big) : 'c layout = Obj.magic (first_of array)
let load (array : ('a, 'b, 'c) big) at : 'a = Internal_bigarray.load (raw array) at
let store (array : ('a, 'b, 'c) big) at (item : 'a) = Internal_bigarray.store (raw array) at item
let is_c array = first_of array = 0
let product = Array.fold_left ( * ) 1
let reverse items = Array.of_list (List.rev (Array.to_list items))

(* Between the order of the indices and the order from the slowest to the fastest. *)
let slowest_first layout items = if first_index layout = 0 then items else reverse items

let check_dimensions caller dimensions =
  if Array.length dimensions > max_rank then invalid_arg (caller ^ ": bad number of dimensions");
  if Array.exists (fun size -> size < 0) dimensions then
    invalid_arg (caller ^ ": negative dimension")

module Genarray = struct
  type ('a, 'b, 'c) t = ('a, 'b, 'c) big

  let create kind layout dimensions =
    check_dimensions "Bigarray.create" dimensions;
    make kind layout dimensions

  let num_dims array = Internal_bigarray.rank (raw array)

  let nth_dim array axis =
    if axis >= 0 && axis < num_dims array then dimension array axis else invalid_arg "Bigarray.dim"

  let dims array = Array.init (num_dims array) (nth_dim array)
  let kind = kind_of
  let layout = layout_of

  let rec size_from array axis =
    if axis = num_dims array then 1 else nth_dim array axis * size_from array (axis + 1)

  let size_in_bytes array = kind_size_in_bytes (kind_of array) * size_from array 0

  let change_layout array layout =
    view array layout (slowest_first layout (slowest_first (layout_of array) (dims array)))

  let init kind layout dimensions f =
    let array = create kind layout dimensions in
    let rank = Array.length dimensions and first = first_index layout in
    let indices = Array.make rank first in
    let rec advance step =
      if step < rank then begin
        let axis = if first = 0 then rank - 1 - step else step in
        let wraps = indices.(axis) - first + 1 = dimensions.(axis) in
        indices.(axis) <- (if wraps then first else indices.(axis) + 1);
        if wraps then advance (step + 1)
      end
    in
    for offset = 0 to product dimensions - 1 do
      store array offset (f indices);
      advance 0
    done;
    array

  (* The offset of a part of the array, counted in such parts, from its slowest indices. *)
  let part_offset array indices =
    let count = Array.length indices and rank = num_dims array in
    let offset = ref 0 in
    for step = 0 to count - 1 do
      let size = nth_dim array (if is_c array then step else rank - 1 - step) in
      let index = indices.(if is_c array then step else count - 1 - step) in
      offset := (!offset * size) + Internal_bigarray.position true (first_of array) size index
    done;
    !offset

  let offset caller array indices =
    if Array.length indices <> num_dims array then
      invalid_arg (caller ^ ": wrong number of indices");
    part_offset array indices

  let get array indices = load array (offset "Bigarray.get" array indices)
  let set array indices item = store array (offset "Bigarray.set" array indices) item

  let slice array indices =
    let fixed = Array.length indices and rank = num_dims array in
    if fixed > rank then invalid_arg "Bigarray.slice: too many indices";
    (* OCaml looks up the first element of the slice, which an empty one lacks. *)
    if size_from array 0 = 0 then invalid_arg "index out of bounds";
    part array (rank - fixed) (part_offset array indices)

  let sub array first count =
    let rank = num_dims array and position = first - first_of array in
    let slowest = if is_c array then 0 else rank - 1 in
    if rank = 0 || position < 0 || count < 0 || count > dimension array slowest - position then
      invalid_arg "Bigarray.sub: bad sub-array";
    range array position count

  let sub_left = sub
  let sub_right = sub
  let slice_left = slice
  let slice_right = slice

  let rec agree_from first second axis =
    axis = num_dims first
    || (nth_dim first axis = nth_dim second axis && agree_from first second (axis + 1))

  let blit source target =
    if num_dims source <> num_dims target || not (agree_from source target 0) then
      invalid_arg "Bigarray.blit: dimension mismatch";
    copy source target

  let fill array item =
    if size_in_bytes array > 0 then begin
      store array 0 item;
      spread array
    end
end

module Array0 = struct
  include Genarray

  let create kind layout = create kind layout [||]
  let init kind layout item = init kind layout [||] (fun _ -> item)
  let of_value = init
  let get array = load array 0
  let set array item = store array 0 item
end

module Array1 = struct
  include Genarray

  let create kind layout size = create kind layout [| size |]
  let init kind layout size f = init kind layout [| size |] (fun at -> f at.(0))

  let of_array kind layout items =
    init kind layout (Array.length items) (fun i -> items.(i - first_index layout))

  let dim array = Internal_bigarray.dim1 (raw array)
  external get : ('a, 'b, 'c) t -> int -> 'a = "%caml_ba_ref_1"
  external set : ('a, 'b, 'c) t -> int -> 'a -> unit = "%caml_ba_set_1"
  external unsafe_get : ('a, 'b, 'c) t -> int -> 'a = "%caml_ba_unsafe_ref_1"
  external unsafe_set : ('a, 'b, 'c) t -> int -> 'a -> unit = "%caml_ba_unsafe_set_1"
  let slice array i = slice array [| i |]
end

(* The length of the first row, which all must have. *)
let row_length message rows =
  let length = if Array.length rows = 0 then 0 else Array.length rows.(0) in
  if Array.exists (fun row -> Array.length row <> length) rows then invalid_arg message else length

module Array2 = struct
  include Genarray

  let create kind layout dim1 dim2 = create kind layout [| dim1; dim2 |]
  let init kind layout dim1 dim2 f = init kind layout [| dim1; dim2 |] (fun at -> f at.(0) at.(1))

  let of_array kind layout rows =
    let dim2 = row_length "Bigarray.Array2.of_array: non-rectangular data" rows in
    let first = first_index layout in
    init kind layout (Array.length rows) dim2 (fun i j -> rows.(i - first).(j - first))

  let dim1 array = Internal_bigarray.dim1 (raw array)
  let dim2 array = Internal_bigarray.dim2 (raw array)
  external get : ('a, 'b, 'c) t -> int -> int -> 'a = "%caml_ba_ref_2"
  external set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit = "%caml_ba_set_2"
  external unsafe_get : ('a, 'b, 'c) t -> int -> int -> 'a = "%caml_ba_unsafe_ref_2"
  external unsafe_set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit = "%caml_ba_unsafe_set_2"
  let slice_left = Array1.slice
  let slice_right = Array1.slice
end

module Array3 = struct
  include Array2

  let create kind layout dim1 dim2 dim3 = Genarray.create kind layout [| dim1; dim2; dim3 |]

  let init kind layout dim1 dim2 dim3 f =
    Genarray.init kind layout [| dim1; dim2; dim3 |] (fun at -> f at.(0) at.(1) at.(2))

  let of_array kind layout planes =
    let message = "Bigarray.Array3.of_array: non-cubic data" and first = first_index layout in
    let dim2 = row_length message planes in
    let dim3 = row_length message (Array.concat (Array.to_list planes)) in
    init kind layout (Array.length planes) dim2 dim3 (fun i j k ->
        planes.(i - first).(j - first).(k - first))

  let dim3 array = Internal_bigarray.dim3 (raw array)
  external get : ('a, 'b, 'c) t -> int -> int -> int -> 'a = "%caml_ba_ref_3"
  external set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit = "%caml_ba_set_3"
  external unsafe_get : ('a, 'b, 'c) t -> int -> int -> int -> 'a = "%caml_ba_unsafe_ref_3"
  external unsafe_set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit = "%caml_ba_unsafe_set_3"
  let slice_left_1 array i j = slice array [| i; j |]
  let slice_right_1 = slice_left_1
  let slice_left_2 = Array1.slice
  let slice_right_2 = Array1.slice
end

let genarray_of_array0 array = array
let genarray_of_array1 array = array
let genarray_of_array2 array = array
let genarray_of_array3 array = array

let of_rank rank array =
  if Genarray.num_dims array = rank then array
  else invalid_arg ("Bigarray.array" ^ string_of_int rank ^ "_of_genarray")

let array0_of_genarray array = of_rank 0 array
let array1_of_genarray array = of_rank 1 array
let array2_of_genarray array = of_rank 2 array
let array3_of_genarray array = of_rank 3 array

(* The products are taken as floats, so that they cannot wrap round and seem equal. *)
let reshape array dimensions =
  let elements = Array.fold_left (fun count size -> count *. float_of_int size) 1. in
  check_dimensions "Bigarray.reshape" dimensions;
  if elements dimensions <> elements (Genarray.dims array) then
    invalid_arg "Bigarray.reshape: size mismatch";
  view array (layout_of array) dimensions

let reshape_0 array = reshape array [||]
let reshape_1 array dim1 = reshape array [| dim1 |]
let reshape_2 array dim1 dim2 = reshape array [| dim1; dim2 |]
let reshape_3 array dim1 dim2 dim3 = reshape array [| dim1; dim2; dim3 |]
