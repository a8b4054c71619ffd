(* Mutable strings. What only reads is String's function on a view of the bytes. *)

type t = bytes

external length : bytes -> int = "%bytes_length"
external get : bytes -> int -> char = "%bytes_safe_get"
external set : bytes -> int -> char -> unit = "%bytes_safe_set"
external equal : t -> t -> bool = "%string_equal"
external compare : t -> t -> int = "%string_compare"

(* Without checks. *)

external unsafe_get : bytes -> int -> char = "%bytes_unsafe_get"
external unsafe_set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external unsafe_blit : bytes -> int -> bytes -> int -> int -> unit = "%bytes_blit"
external unsafe_blit_string : string -> int -> bytes -> int -> int -> unit = "%bytes_blit"
external unsafe_fill : bytes -> int -> int -> char -> unit = "%bytes_fill"

external unsafe_to_string : bytes -> string = "%identity"
external unsafe_of_string : string -> bytes = "%identity"
external view : bytes -> string = "%identity"
external thaw : string -> bytes = "%identity"
external thaw_all : string list -> bytes list = "%identity"

(* Making and changing bytes. *)

external create : int -> bytes = "%bytes_create"
external cat : bytes -> bytes -> bytes = "%string_append"
external concat : bytes -> bytes list -> bytes = "%string_concat"

let empty = thaw ""
let of_string = String.to_bytes
let to_string = String.of_bytes

let fill b start count c =
  if start lor count < 0 || start > length b - count then invalid_arg "String.fill / Bytes.fill"
  else unsafe_fill b start count c

let blit_string = String.blit
let sub_string b start count = String.sub (view b) start count
let split_on_char separator b = thaw_all (String.split_on_char separator (view b))
let make count c = thaw (String.make count c)
let init count f = thaw (String.init count f)
let copy b = thaw (String.sub (view b) 0 (length b))
let sub b start count = thaw (String.sub (view b) start count)
let of_seq characters = thaw (String.of_seq characters)

let blit source start target position count =
  if start lor position lor count < 0 || start > length source - count
     || position > length target - count
  then invalid_arg "Bytes.blit"
  else unsafe_blit source start target position count

let extend b left right =
  let add m n =
    let sum = m + n in
    if (sum lxor m) land (sum lxor n) < 0 then invalid_arg "Bytes.extend" else sum
  in
  let result = create (add (add (length b) left) right) in
  let start = if left < 0 then -left else 0 and position = max left 0 in
  let count = min (length b - start) (length result - position) in
  if count > 0 then blit b start result position count;
  result

(* Transforming. *)

let map f b = thaw (String.map f (view b))
let mapi f b = thaw (String.mapi f (view b))
let uppercase_ascii b = thaw (String.uppercase_ascii (view b))
let lowercase_ascii b = thaw (String.lowercase_ascii (view b))
let capitalize_ascii b = thaw (String.capitalize_ascii (view b))
let uncapitalize_ascii b = thaw (String.uncapitalize_ascii (view b))
let uppercase b = thaw (String.uppercase (view b)) [@@before "5.3"]
let lowercase b = thaw (String.lowercase (view b)) [@@before "5.3"]
let capitalize b = thaw (String.capitalize (view b)) [@@before "5.3"]
let uncapitalize b = thaw (String.uncapitalize (view b)) [@@before "5.3"]
let trim b = thaw (String.trim (to_string b))
let unsafe_escape b = thaw (String.escaped (view b))
let escaped b = unsafe_escape (copy b)

(* Traversing and searching. *)

let iter f b = String.iter f (view b)
let iteri f b = String.iteri f (view b)
let fold_left f first b = String.fold_left f first (view b)
let fold_right f b last = String.fold_right f (view b) last
let for_all holds b = String.for_all holds (view b)
let exists holds b = String.exists holds (view b)
let to_seq b = String.to_seq (view b)
let to_seqi b = String.to_seqi (view b)
let index b c = String.index (view b) c
let index_opt b c = String.index_opt (view b) c
let index_from b i c = String.index_from (view b) i c
let index_from_opt b i c = String.index_from_opt (view b) i c
let rindex b c = String.rindex (view b) c
let rindex_opt b c = String.rindex_opt (view b) c
let rindex_from b i c = String.rindex_from (view b) i c
let rindex_from_opt b i c = String.rindex_from_opt (view b) i c
let contains b c = String.contains (view b) c
let contains_from b i c = String.contains_from (view b) i c
let rcontains_from b i c = String.rcontains_from (view b) i c
let starts_with ~prefix b = String.starts_with ~prefix:(view prefix) (view b)
let ends_with ~suffix b = String.ends_with ~suffix:(view suffix) (view b)

(* Binary integers. *)

let get_uint8 b i = String.get_uint8 (view b) i
let get_int8 b i = String.get_int8 (view b) i
let get_uint16_le b i = String.get_uint16_le (view b) i
let get_uint16_be b i = String.get_uint16_be (view b) i
let get_uint16_ne b i = String.get_uint16_ne (view b) i
let get_int16_le b i = String.get_int16_le (view b) i
let get_int16_be b i = String.get_int16_be (view b) i
let get_int16_ne b i = String.get_int16_ne (view b) i
let get_int32_le b i = String.get_int32_le (view b) i
let get_int32_be b i = String.get_int32_be (view b) i
let get_int32_ne b i = String.get_int32_ne (view b) i
let get_int64_le b i = String.get_int64_le (view b) i
let get_int64_be b i = String.get_int64_be (view b) i
let get_int64_ne b i = String.get_int64_ne (view b) i

external store32 : bytes -> int -> 'boxed -> unit = "%bytes_store32"
external store64 : bytes -> int -> int64 -> unit = "%bytes_store64"
external swap_bytes : 'boxed -> int64 = "%int64_swap_bytes"
external shift_right : int64 -> int -> int64 = "%int64_asr"

let check_room b i size = if i < 0 || i > length b - size then invalid_arg "index out of bounds"
let set_uint8 b i n = set b i (Char.unsafe_chr n)
let set_uint16_le b i n = check_room b i 2; set_uint8 b i n; set_uint8 b (i + 1) (n lsr 8)
let set_uint16_be b i n = check_room b i 2; set_uint8 b i (n lsr 8); set_uint8 b (i + 1) n
let set_int32_le b i n = check_room b i 4; store32 b i n
let set_int32_be b i n = set_int32_le b i (shift_right (swap_bytes n) 32)
let set_int64_le b i n = check_room b i 8; store64 b i n
let set_int64_be b i n = set_int64_le b i (swap_bytes n)
let set_int8 = set_uint8
let set_uint16_ne = set_uint16_le
let set_int16_le = set_uint16_le
let set_int16_be = set_uint16_be
let set_int16_ne = set_uint16_le
let set_int32_ne = set_int32_le
let set_int64_ne = set_int64_le

(* Unicode. *)

let get_utf_8_uchar b i = String.get_utf_8_uchar (view b) i
let is_valid_utf_8 b = String.is_valid_utf_8 (view b)
let get_utf_16be_uchar b i = String.get_utf_16be_uchar (view b) i
let is_valid_utf_16be b = String.is_valid_utf_16be (view b)
let get_utf_16le_uchar b i = String.get_utf_16le_uchar (view b) i
let is_valid_utf_16le b = String.is_valid_utf_16le (view b)

let set_encoded encode b i u size =
  check_room b i 1;
  if i > length b - size then 0 else (encode b i u; size)

(* As in OCaml, an index past the end is an error only for a character of one byte. *)
let set_utf_8_uchar b i u =
  let size = Uchar.utf_8_byte_length u in
  if size > 1 && i >= length b then 0 else set_encoded Internal_utf.set_8 b i u size

let set_utf_16be_uchar b i u = set_encoded Internal_utf.set_16be b i u (Uchar.utf_16_byte_length u)
let set_utf_16le_uchar b i u = set_encoded Internal_utf.set_16le b i u (Uchar.utf_16_byte_length u)
