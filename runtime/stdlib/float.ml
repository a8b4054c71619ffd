(* Floats, and unboxed arrays of them. *)

type t = float
type fpclass = Stdlib.fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

(* Constants. *)

external float_of_bits : int64 -> float = "%float_of_bits"
external bits_of_float : float -> int64 = "%int64_of_bits"

let zero = 0.
let one = 1.
let minus_one = -1.
let pi = 0x1.921fb54442d18p1
let infinity = infinity
let neg_infinity = neg_infinity
let max_float = max_float
let min_float = min_float
let epsilon = epsilon_float
let nan = nan
let signaling_nan = float_of_bits 0x7ff0_0000_0000_0001L
let quiet_nan = float_of_bits 0x7ff8_0000_0000_0001L

(* Arithmetic. *)

external neg : float -> float = "%float_neg"
external abs : float -> float = "%float_abs"
external sqrt : float -> float = "%float_sqrt"
external cbrt : float -> float = "%float_cbrt"
external exp : float -> float = "%float_exp"
external exp2 : float -> float = "%float_exp2"
external expm1 : float -> float = "%float_expm1"
external log : float -> float = "%float_log"
external log2 : float -> float = "%float_log2"
external log10 : float -> float = "%float_log10"
external log1p : float -> float = "%float_log1p"
external cos : float -> float = "%float_cos"
external sin : float -> float = "%float_sin"
external tan : float -> float = "%float_tan"
external acos : float -> float = "%float_acos"
external asin : float -> float = "%float_asin"
external atan : float -> float = "%float_atan"
external cosh : float -> float = "%float_cosh"
external sinh : float -> float = "%float_sinh"
external tanh : float -> float = "%float_tanh"
external acosh : float -> float = "%float_acosh"
external asinh : float -> float = "%float_asinh"
external atanh : float -> float = "%float_atanh"
external erf : float -> float = "%float_erf"
external erfc : float -> float = "%float_erfc"
external trunc : float -> float = "%float_trunc"
external round : float -> float = "%float_round"
external ceil : float -> float = "%float_ceil"
external floor : float -> float = "%float_floor"
external add : float -> float -> float = "%float_add"
external sub : float -> float -> float = "%float_sub"
external mul : float -> float -> float = "%float_mul"
external div : float -> float -> float = "%float_div"
external rem : float -> float -> float = "%float_fmod"
external pow : float -> float -> float = "%float_pow"
external atan2 : float -> float -> float = "%float_atan2"
external hypot : float -> float -> float = "%float_hypot"
external next_after : float -> float -> float = "%float_nextafter"
external copy_sign : float -> float -> float = "%float_copysign"
external fma : float -> float -> float -> float = "%float_fma"
external frexp : float -> float * int = "%float_frexp"
external ldexp : float -> int -> float = "%float_ldexp"
external modf : float -> float * float = "%float_modf"

let succ x = next_after x infinity
let pred x = next_after x neg_infinity

(* Tests and conversions. *)

external classify_float : float -> fpclass = "%float_classify"
external of_int : int -> float = "%float_of_int"
external to_int : float -> int = "%int_of_float"
external of_string : string -> float = "%float_of_string"
external to_string : float -> string = "%float_to_string"
external seeded_hash : int -> t -> int = "%hash_any"

let of_string_opt = float_of_string_opt
let hash x = seeded_hash 0 x
let is_finite x = abs x < infinity
let is_infinite x = abs x = infinity
let is_nan (x : float) = x <> x
let is_integer x = is_finite x && x = trunc x
let sign_bit x = bits_of_float x < 0L

(* Order. *)

external compare : t -> t -> int = "%float_compare"

let equal x y = compare x y = 0
let min x y = if x < y then x else if y < x || is_nan y || (x = y && sign_bit y) then y else x
let max x y = if x > y then x else if y > x || is_nan y || (x = y && sign_bit x) then y else x
let min_num x y = if is_nan x then y else if is_nan y then x else min x y
let max_num x y = if is_nan x then y else if is_nan y then x else max x y
let min_max x y = (min x y, max x y)
let min_max_num x y = (min_num x y, max_num x y)

(* Arrays. *)

(* A floatarray is laid out as a float array is, so most of the work is Array's. *)
module Array = struct
  type t = floatarray

  external length : t -> int = "%floatarray_length"
  external get : t -> int -> float = "%floatarray_safe_get"
  external set : t -> int -> float -> unit = "%floatarray_safe_set"
  external unsafe_get : t -> int -> float = "%floatarray_unsafe_get"
  external unsafe_set : t -> int -> float -> unit = "%floatarray_unsafe_set"
  external create : int -> t = "%floatarray_create"
  external view : t -> float array = "%identity"
  external view_all : t list -> float array list = "%identity"
  external own : float array -> t = "%identity"

  let check_range name a start count =
    if start < 0 || count < 0 || start > length a - count then invalid_arg name

  let check_lengths name a b =
    if length a <> length b then invalid_arg (name ^ ": arrays must have the same length")

  let fill a start count x =
    check_range "Float.Array.fill" a start count;
    for i = start to start + count - 1 do
      unsafe_set a i x
    done

  let make count x =
    let a = create count in
    fill a 0 count x;
    a

  let make count x = if count < 0 then invalid_arg "Array.make" else make count x [@@since "5.3"]

  let init count f =
    if count < 0 then invalid_arg "Float.Array.init";
    let a = create count in
    for i = 0 to count - 1 do
      unsafe_set a i (f i)
    done;
    a

  let of_rows caller rows columns make_row =
    if columns < 0 then invalid_arg caller;
    let matrix = Array.make rows (create 0) in
    Array.mapi_inplace (fun row _ -> make_row row) matrix;
    matrix

  let init_matrix rows columns f =
    of_rows "Float.Array.init_matrix" rows columns (fun row -> init columns (fun at -> f row at))

  let make_matrix rows columns x =
    of_rows "Float.Array.make_matrix" rows columns (fun _ -> make columns x)

  let sub a start count =
    check_range "Float.Array.sub" a start count;
    own (Array.sub (view a) start count)

  let blit source start target position count =
    check_range "Float.array.blit" source start count;
    check_range "Float.array.blit" target position count;
    Array.blit (view source) start (view target) position count

  let iteri f a =
    for i = 0 to length a - 1 do
      f i (unsafe_get a i)
    done

  let iter f a = iteri (fun _ x -> f x) a
  let mapi f a = init (length a) (fun i -> f i (unsafe_get a i))
  let map f a = mapi (fun _ x -> f x) a
  let mapi_inplace f a = iteri (fun i x -> unsafe_set a i (f i x)) a
  let map_inplace f a = mapi_inplace (fun _ x -> f x) a

  let iter2 f a b =
    check_lengths "Float.Array.iter2" a b;
    iteri (fun i x -> f x (unsafe_get b i)) a

  let map2 f a b =
    check_lengths "Float.Array.map2" a b;
    mapi (fun i x -> f x (unsafe_get b i)) a

  let fold_left f first a =
    let rec from i result =
      if i = length a then result else from (i + 1) (f result (unsafe_get a i))
    in
    from 0 first

  let fold_right f a last = Array.fold_right f (view a) last
  let append a b = own (Array.append (view a) (view b))
  let concat arrays = own (Array.concat (view_all arrays))
  let copy a = own (Array.copy (view a))
  let to_list a = Array.to_list (view a)
  let of_list items = own (Array.of_list items)
  let for_all f a = Array.for_all f (view a)
  let exists f a = Array.exists f (view a)
  let mem x a = exists (equal x) a
  let mem_ieee (x : float) a = exists (fun y -> x = y) a
  let find_opt f a = Array.find_opt f (view a)
  let find_index f a = Array.find_index f (view a)
  let find_map f a = Array.find_map f (view a)
  let find_mapi f a = Array.find_mapi f (view a)
  let sort order a = Array.sort order (view a)
  let stable_sort order a = Array.stable_sort order (view a)
  let fast_sort = stable_sort
  let shuffle ~rand a = Array.shuffle ~rand (view a) [@@before "5.3"]

  let shuffle ~rand a =
    for last = length a - 1 downto 1 do
      let chosen = rand (last + 1) in
      let item = get a last in
      set a last (get a chosen);
      set a chosen item
    done
  [@@since "5.3"]

  let to_seq a = Array.to_seq (view a)
  let to_seqi a = Array.to_seqi (view a)
  let of_seq items = own (Array.of_seq items)
  let map_to_array f a = Array.map f (view a)
  let map_from_array f a = own (Array.map f a)
  let equal same a b = Array.equal same (view a) (view b) [@@since "5.4"]
  let compare order a b = Array.compare order (view a) (view b) [@@since "5.4"]
end

module ArrayLabels = struct
  include Array

  let init a ~f = init a f
  let make_matrix ~dimx ~dimy a = make_matrix dimx dimy a
  let init_matrix ~dimx ~dimy ~f = init_matrix dimx dimy f
  let sub a ~pos ~len = sub a pos len
  let fill a ~pos ~len b = fill a pos len b
  let blit ~src ~src_pos ~dst ~dst_pos ~len = blit src src_pos dst dst_pos len
  let iter ~f a = iter f a
  let iteri ~f a = iteri f a
  let map ~f a = map f a
  let mapi ~f a = mapi f a
  let map_inplace ~f a = map_inplace f a
  let mapi_inplace ~f a = mapi_inplace f a
  let fold_left ~f ~init a = fold_left f init a
  let fold_right ~f a ~init = fold_right f a init
  let iter2 ~f a b = iter2 f a b
  let map2 ~f a b = map2 f a b
  let for_all ~f a = for_all f a
  let exists ~f a = exists f a
  let mem a ~set = mem a set
  let mem_ieee a ~set = mem_ieee a set
  let find_opt ~f a = find_opt f a
  let find_index ~f a = find_index f a
  let find_map ~f a = find_map f a
  let find_mapi ~f a = find_mapi f a
  let sort ~cmp a = sort cmp a
  let stable_sort ~cmp a = stable_sort cmp a
  let fast_sort ~cmp a = fast_sort cmp a
  let map_to_array ~f a = map_to_array f a
  let map_from_array ~f a = map_from_array f a
  let equal ~eq a b = equal eq a b [@@since "5.4"]
  let compare ~cmp a b = compare cmp a b [@@since "5.4"]
end
