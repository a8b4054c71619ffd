(* Immutable strings. Bytes reuses these functions. *)

type t = string

external length : string -> int = "%string_length"
external get : string -> int -> char = "%string_safe_get"
external unsafe_get : string -> int -> char = "%string_unsafe_get"
external equal : t -> t -> bool = "%string_equal"
external compare : t -> t -> int = "%string_compare"
external freeze : bytes -> string = "%identity"
external bytes_length : bytes -> int = "%bytes_length"
external slice : 'a -> int -> int -> 'b = "%string_slice"
external find : string -> int -> char -> int = "%string_find"
external has_slice : string -> int -> string -> bool = "%string_same_slice"
external escape : string -> char -> string = "%string_escape"
external is_int : string -> bool = "%is_int"
external word_size : unit -> int = "%word_size"
external seeded_hash : int -> t -> int = "%hash_any"

let hash s = seeded_hash 0 s

(* Writing into bytes. *)

external create : int -> bytes = "%bytes_create"
external set : bytes -> int -> char -> unit = "%bytes_safe_set"
external unsafe_set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external unsafe_blit : string -> int -> bytes -> int -> int -> unit = "%bytes_blit"
external unsafe_fill : bytes -> int -> int -> char -> unit = "%bytes_fill"

let is_outside size start count = start lor count < 0 || start > size - count

let blit source start target position count =
  if is_outside (length source) start count || is_outside (bytes_length target) position count then
    invalid_arg "String.blit / Bytes.blit_string"
  else unsafe_blit source start target position count

let fill bytes start count c =
  if is_outside (bytes_length bytes) start count then invalid_arg "String.fill / Bytes.fill"
  else unsafe_fill bytes start count c

(* Making strings. *)

external cat : string -> string -> string = "%string_append"
external concat : string -> string list -> string = "%string_concat"

let empty = ""

let make count c =
  let bytes = create count in
  if count = 1 then unsafe_set bytes 0 c else unsafe_fill bytes 0 count c;
  freeze bytes

let init count f =
  let bytes = create count in
  for i = 0 to count - 1 do
    unsafe_set bytes i (f i)
  done;
  freeze bytes

let copy s : string = slice s 0 (length s)
let of_bytes bytes = copy (freeze bytes)
let to_bytes s : bytes = slice s 0 (length s)

let sub s start count : string =
  if is_outside (length s) start count then invalid_arg "String.sub / Bytes.sub"
  else slice s start count

let split_on_char separator s =
  let rec split parts stop i : string list =
    if i < 0 then slice s 0 stop :: parts
    else if unsafe_get s i <> separator then split parts stop (i - 1)
    else split (slice s (i + 1) (stop - i - 1) :: parts) i (i - 1)
  in
  split [] (length s) (length s - 1)

(* Traversing. *)

let iter f s =
  for i = 0 to length s - 1 do
    f (unsafe_get s i)
  done

let iteri f s =
  for i = 0 to length s - 1 do
    f i (unsafe_get s i)
  done

let map f s = init (length s) (fun i -> f (unsafe_get s i))
let mapi f s = init (length s) (fun i -> f i (unsafe_get s i))

let fold_left f first s =
  let stop = length s in
  let rec from i result = if i = stop then result else from (i + 1) (f result (unsafe_get s i)) in
  from 0 first

let fold_right f s last =
  let rec from i result = if i < 0 then result else from (i - 1) (f (unsafe_get s i) result) in
  from (length s - 1) last

let for_all holds s =
  let stop = length s in
  let rec from i = i = stop || (holds (unsafe_get s i) && from (i + 1)) in
  from 0

let exists holds s =
  let stop = length s in
  let rec from i = i < stop && (holds (unsafe_get s i) || from (i + 1)) in
  from 0

let to_seq s =
  let rec from i () = if i = length s then Seq.Nil else Seq.Cons (unsafe_get s i, from (i + 1)) in
  from 0

let to_seqi s =
  let rec from i () =
    if i = length s then Seq.Nil else Seq.Cons ((i, unsafe_get s i), from (i + 1))
  in
  from 0

let of_seq characters =
  let rec gather bytes count rest : string =
    match rest () with
    | Seq.Nil -> slice bytes 0 count
    | Seq.Cons (c, rest) ->
        let bytes = if count < bytes_length bytes then bytes else grow bytes count in
        unsafe_set bytes count c;
        gather bytes (count + 1) rest
  and grow bytes count =
    let larger = create (2 * count) in
    unsafe_blit (freeze bytes) 0 larger 0 count;
    larger
  in
  gather (create 64) 0 characters

(* Transforming. *)

let trim s =
  let is_space i =
    match unsafe_get s i with ' ' | '\012' | '\n' | '\r' | '\t' -> true | _ -> false
  in
  let size = length s in
  let rec forward i = if i < size && is_space i then forward (i + 1) else i in
  let start = forward 0 in
  let rec backward i = if i > start && is_space (i - 1) then backward (i - 1) else i in
  let count = backward size - start in
  if count = size then s else slice s start count

let escaped s =
  let result = escape s '"' in
  if word_size () = 32 && is_int result then invalid_arg "Bytes.create" else result

let map_first f s =
  let bytes = to_bytes s in
  if length s > 0 then unsafe_set bytes 0 (f (unsafe_get s 0));
  freeze bytes

let uppercase_ascii s = map Char.uppercase_ascii s
let lowercase_ascii s = map Char.lowercase_ascii s
let capitalize_ascii s = map_first Char.uppercase_ascii s
let uncapitalize_ascii s = map_first Char.lowercase_ascii s
let uppercase s = map Char.uppercase s [@@before "5.3"]
let lowercase s = map Char.lowercase s [@@before "5.3"]
let capitalize s = map_first Char.uppercase s [@@before "5.3"]
let uncapitalize s = map_first Char.lowercase s [@@before "5.3"]

(* Searching. *)

let starts_with ~prefix s = length prefix <= length s && has_slice s 0 prefix
let ends_with ~suffix s = length suffix <= length s && has_slice s (length s - length suffix) suffix
let rec rfind s i c = if i < 0 || unsafe_get s i = c then i else rfind s (i - 1) c
let find_checked name s i c = if i < 0 || i > length s then invalid_arg name else find s i c
let rfind_checked name s i c = if i < -1 || i >= length s then invalid_arg name else rfind s i c
let required i = if i < 0 then raise Not_found else i
let optional i = if i < 0 then None else Some i
let index s c = required (find s 0 c)
let index_opt s c = optional (find s 0 c)
let index_from s i c = required (find_checked "String.index_from / Bytes.index_from" s i c)

let index_from_opt s i c =
  optional (find_checked "String.index_from_opt / Bytes.index_from_opt" s i c)

let rindex s c = required (rfind s (length s - 1) c)
let rindex_opt s c = optional (rfind s (length s - 1) c)
let rindex_from s i c = required (rfind_checked "String.rindex_from / Bytes.rindex_from" s i c)

let rindex_from_opt s i c =
  optional (rfind_checked "String.rindex_from_opt / Bytes.rindex_from_opt" s i c)

let contains s c = find s 0 c >= 0
let contains_from s i c = find_checked "String.contains_from / Bytes.contains_from" s i c >= 0

let rcontains_from s i c =
  if i < 0 || i >= length s then invalid_arg "String.rcontains_from / Bytes.rcontains_from"
  else rfind s i c >= 0

(* Binary integers. *)

external load32 : string -> int -> int32 = "%string_load32"
external load64 : string -> int -> int64 = "%string_load64"
external swap_bytes : 'boxed -> int64 = "%int64_swap_bytes"
external shift_right : int64 -> int -> int64 = "%int64_asr"
external narrow : int64 -> int32 = "%int32_of_int64"

let check_room s i size = if i < 0 || i > length s - size then invalid_arg "index out of bounds"
let get_uint8 s i = int_of_char (get s i)
let get_int8 s i = (get_uint8 s i lxor 0x80) - 0x80
let get_uint16_le s i = get_uint8 s i lor (get_uint8 s (i + 1) lsl 8)
let get_uint16_be s i = (get_uint8 s i lsl 8) lor get_uint8 s (i + 1)
let get_int16_le s i = (get_uint16_le s i lxor 0x8000) - 0x8000
let get_int16_be s i = (get_uint16_be s i lxor 0x8000) - 0x8000
let get_int32_le s i = check_room s i 4; load32 s i
let get_int32_be s i = narrow (shift_right (swap_bytes (get_int32_le s i)) 32)
let get_int64_le s i = check_room s i 8; load64 s i
let get_int64_be s i = swap_bytes (get_int64_le s i)
let get_uint16_ne = get_uint16_le
let get_int16_ne = get_int16_le
let get_int32_ne = get_int32_le
let get_int64_ne = get_int64_le

(* Unicode. *)

let decoded size code = Uchar.utf_decode size (Uchar.unsafe_of_int code)

(* Takes the bytes of a character of [size] after the first [taken], of which the next must lie
   between [low] and [high]. An error takes the bytes that were valid so far. *)
let rec continue_utf_8 s i size taken code low high =
  if taken = size then decoded size code
  else
    let byte = if i + taken < length s then get_uint8 s (i + taken) else 0 in
    if byte < low || byte > high then Uchar.utf_decode_invalid taken
    else continue_utf_8 s i size (taken + 1) ((code lsl 6) lor (byte land 0x3F)) 0x80 0xBF

(* The range of the second byte rules out overlong forms, surrogates and values past U+10FFFF. *)
let[@inline never] get_utf_8_sequence s i first =
  if first < 0xC2 || first > 0xF4 then Uchar.utf_decode_invalid 1
  else
    let size = if first < 0xE0 then 2 else if first < 0xF0 then 3 else 4 in
    let low = match first with 0xE0 -> 0xA0 | 0xF0 -> 0x90 | _ -> 0x80 in
    let high = match first with 0xED -> 0x9F | 0xF4 -> 0x8F | _ -> 0xBF in
    continue_utf_8 s i size 1 (first land (0x7F lsr size)) low high

let[@inline] get_utf_8_uchar s i =
  let first = get_uint8 s i in
  if first < 0x80 then decoded 1 first else get_utf_8_sequence s i first

let get_utf_16_uchar get_unit s i =
  check_room s i 1;
  let available = length s - i in
  if available = 1 then Uchar.utf_decode_invalid 1
  else
    let high = get_unit s i in
    if high < 0xD800 || high > 0xDFFF then decoded 2 high
    else if high > 0xDBFF then Uchar.utf_decode_invalid 2
    else if available < 4 then Uchar.utf_decode_invalid available
    else
      let low = get_unit s (i + 2) in
      if low < 0xDC00 || low > 0xDFFF then Uchar.utf_decode_invalid 2
      else decoded 4 (0x10000 + ((high land 0x3FF) lsl 10) + (low land 0x3FF))

let get_utf_16be_uchar s i = get_utf_16_uchar get_uint16_be s i
let get_utf_16le_uchar s i = get_utf_16_uchar get_uint16_le s i

(* [skip] passes over what needs no decoding. *)
let rec is_valid_from skip decode s i =
  let i = skip s i in
  i = length s
  ||
  let result = decode s i in
  Uchar.utf_decode_is_valid result
  && is_valid_from skip decode s (i + Uchar.utf_decode_length result)

let rec skip_ascii s i = if i < length s && unsafe_get s i < '\x80' then skip_ascii s (i + 1) else i
let skip_nothing _ i = i
let is_valid_utf_8 s = is_valid_from skip_ascii get_utf_8_uchar s 0
let is_valid_utf_16be s = is_valid_from skip_nothing get_utf_16be_uchar s 0
let is_valid_utf_16le s = is_valid_from skip_nothing get_utf_16le_uchar s 0

let code_points text =
  let rec from at =
    if at >= length text then []
    else
      let decoded = get_utf_8_uchar text at in
      Uchar.(to_int (utf_decode_uchar decoded)) :: from (at + Uchar.utf_decode_length decoded)
  in
  Array.of_list (from 0)
[@@since "5.4"]

(* A row has the distances from one prefix of [left] to each prefix of [right]. *)
let edit_distance ?(limit = max_int) left right =
  let left = code_points left and right = code_points right in
  let width = Array.length right in
  let rec from i earlier above =
    if i = Array.length left then Int.min limit above.(width)
    else if Array.for_all (fun distance -> distance > limit) above then limit
    else begin
      let row = Array.make (width + 1) (i + 1) in
      for j = 0 to width - 1 do
        let replaced = above.(j) + if left.(i) = right.(j) then 0 else 1 in
        let best = Int.min replaced (1 + Int.min row.(j) above.(j + 1)) in
        let is_swap = i > 0 && j > 0 && left.(i) = right.(j - 1) && left.(i - 1) = right.(j) in
        row.(j + 1) <- (if is_swap then Int.min best (earlier.(j - 1) + 1) else best)
      done;
      from (i + 1) above row
    end
  in
  from 0 [||] (Array.init (width + 1) (fun j -> j))
[@@since "5.4"]

let spellcheck ?max_dist each_word word =
  let by_length = Int.min 2 (Int.max 0 (Array.length (code_points word) - 1) / 2) in
  let least = ref (match max_dist with Some of_word -> of_word word | None -> by_length) in
  let nearest = ref [] in
  each_word (fun candidate ->
      let limit = if !least = max_int then max_int else !least + 1 in
      let distance = edit_distance ~limit word candidate in
      if distance < !least then (least := distance; nearest := []);
      if distance = !least then nearest := candidate :: !nearest);
  List.rev !nearest
[@@since "5.4"]
