(* Growable strings. The capacity doubles. *)

type t = { mutable bytes : bytes; mutable length : int; mutable capacity : int; initial : bytes }

external allocate : int -> bytes = "%bytes_create"
external size : 'text -> int = "%string_size"
external load : 'text -> int -> char = "%string_byte"
external store : bytes -> int -> 'byte -> unit = "%string_set_byte"
external copy : 'text -> int -> bytes -> int -> int -> unit = "%bytes_blit"
external cut : 'text -> int -> int -> 'result = "%string_slice"
external longest_string : unit -> int = "%max_string_length"

let is_outside total start count = start lor count < 0 || start > total - count

(* If threads race on a buffer, its fields may disagree. The result is then wrong, but no access
   leaves its bytes. *)
let[@inline] within text start count =
  if Internal_atomic.has_threads () && is_outside (size text) start count then
    invalid_arg "index out of bounds"
  else text

let[@inline] get text i = load (within text i 1) i
let[@inline] set bytes i byte = store (within bytes i 1) i byte
let[@inline] slice text start count = cut (within text start count) start count

let[@inline] move text start bytes position count =
  copy (within text start count) start (within bytes position count) position count

let max_capacity = longest_string ()

let create room =
  let capacity = if room < 1 then 1 else if room > max_capacity then max_capacity else room in
  let bytes = allocate capacity in
  { bytes; length = 0; capacity; initial = bytes }

let length b = b.length
let clear b = b.length <- 0

let reset b =
  b.length <- 0;
  b.bytes <- b.initial;
  b.capacity <- size b.initial

let truncate b length =
  if length < 0 || length > b.length then invalid_arg "Buffer.truncate" else b.length <- length

(* Reading. *)

let contents b : string = slice b.bytes 0 b.length
let to_bytes b : bytes = slice b.bytes 0 b.length

let sub b start count : string =
  if is_outside b.length start count then invalid_arg "Buffer.sub" else slice b.bytes start count

let blit b start target position count =
  if is_outside b.length start count || is_outside (size target) position count then
    invalid_arg "Buffer.blit"
  else move b.bytes start target position count

let nth b i = if i < 0 || i >= b.length then invalid_arg "Buffer.nth" else get b.bytes i
let output_buffer channel b = output channel b.bytes 0 b.length

let to_seq b =
  let rec from i () = if i >= b.length then Seq.Nil else Seq.Cons (get b.bytes i, from (i + 1)) in
  from 0

let to_seqi b =
  let rec from i () =
    if i >= b.length then Seq.Nil else Seq.Cons ((i, get b.bytes i), from (i + 1))
  in
  from 0

(* Adding. *)

let[@inline never] grow b extra =
  if extra > max_capacity - b.length then failwith "Buffer.add: cannot grow buffer";
  let wanted = if extra > b.capacity then b.length + extra else 2 * b.capacity in
  let capacity = if wanted > max_capacity then max_capacity else wanted in
  let bytes = allocate capacity in
  move b.bytes 0 bytes 0 b.length;
  b.bytes <- bytes;
  b.capacity <- capacity

(* Lengthens the buffer, and gives the position of the new bytes. *)
let[@inline] claim b count =
  let position = b.length in
  if count > b.capacity - position then grow b count;
  b.length <- position + count;
  position

let[@inline] add_byte b byte =
  let position = b.length in
  if position >= b.capacity then grow b 1;
  set b.bytes position byte;
  b.length <- position + 1

let[@inline] add_slice b text start count =
  let position = claim b count in
  move text start b.bytes position count

let blame _ = "Buffer.add_substring/add_subbytes" [@@before "5.3"]
let blame caller = caller [@@since "5.3"]

let[@inline] add_checked_slice caller b text start count =
  if is_outside (size text) start count then invalid_arg (blame caller)
  else add_slice b text start count

let add_char = add_byte
let add_string b text = add_slice b text 0 (size text)
let add_bytes = add_string
let add_substring b text start count = add_checked_slice "Buffer.add_substring" b text start count
let add_subbytes b text start count = add_checked_slice "Buffer.add_subbytes" b text start count
let add_buffer b other = add_slice b other.bytes 0 other.length

let rec add_seq b characters =
  match characters () with
  | Seq.Nil -> ()
  | Seq.Cons (c, rest) -> add_char b c; add_seq b rest

let of_seq characters =
  let b = create 32 in
  add_seq b characters;
  b

let rec add_channel b channel count =
  if count < 0 || count > max_capacity then invalid_arg "Buffer.add_channel";
  if count > 0 then begin
    if b.length = b.capacity then grow b 1;
    match input channel b.bytes b.length (min count (b.capacity - b.length)) with
    | 0 -> raise End_of_file
    | read ->
        b.length <- b.length + read;
        add_channel b channel (count - read)
  end

(* The name that starts at [start], and the position after it. *)
let variable_at (text : string) start : string * int =
  let rec closing opener closer depth i =
    if i >= size text then raise Not_found
    else if get text i = opener then closing opener closer (depth + 1) (i + 1)
    else if get text i <> closer then closing opener closer depth (i + 1)
    else if depth > 0 then closing opener closer (depth - 1) (i + 1)
    else (slice text (start + 1) (i - start - 1), i + 1)
  in
  let rec word i =
    match if i < size text then get text i else ' ' with
    | 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> word (i + 1)
    | _ -> (slice text start (i - start), i)
  in
  if start >= size text then raise Not_found
  else
    match get text start with
    | '(' -> closing '(' ')' 0 (start + 1)
    | '{' -> closing '{' '}' 0 (start + 1)
    | _ -> word (start + 1)

let add_substitute b lookup text =
  let rec from i =
    if i < size text then
      match get text i with
      | '$' ->
          let name, next = variable_at text (i + 1) in
          add_string b (lookup name : string);
          from next
      | '\\' when i + 1 < size text ->
          if get text (i + 1) <> '$' then add_char b '\\';
          add_char b (get text (i + 1));
          from (i + 2)
      | c -> add_char b c; from (i + 1)
  in
  from 0
[@@before "5.3"]

(* A dollar that no name follows stands for itself, and a backslash escapes only a dollar. *)
let add_substitute b lookup text =
  let starts_name = function
    | 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' | '(' | '{' -> true
    | _ -> false
  in
  let rec from i =
    if i < size text then
      match get text i with
      | '$' when i + 1 < size text && starts_name (get text (i + 1)) -> (
          match variable_at text (i + 1) with
          | name, next ->
              add_string b (lookup name : string);
              from next
          | exception Not_found -> add_char b '$'; from (i + 1))
      | '\\' when i + 1 < size text && get text (i + 1) = '$' -> add_char b '$'; from (i + 2)
      | c -> add_char b c; from (i + 1)
  in
  from 0
[@@since "5.3"]

(* Binary integers. *)

external store32 : bytes -> int -> 'boxed -> unit = "%bytes_store32"
external store64 : bytes -> int -> int64 -> unit = "%bytes_store64"
external swap_bytes : 'boxed -> int64 = "%int64_swap_bytes"
external shift_right : int64 -> int -> int64 = "%int64_asr"

let add_uint8 = add_byte
let add_int8 = add_byte
let add_uint16_le b n = add_byte b n; add_byte b (n lsr 8)
let add_uint16_be b n = add_byte b (n lsr 8); add_byte b n
let add_uint16_ne = add_uint16_le
let add_int16_le = add_uint16_le
let add_int16_be = add_uint16_be
let add_int16_ne = add_uint16_le
let add_int32_le b n = let position = claim b 4 in store32 (within b.bytes position 4) position n
let add_int32_be b n = add_int32_le b (shift_right (swap_bytes n) 32)
let add_int32_ne = add_int32_le
let add_int64_le b n = let position = claim b 8 in store64 (within b.bytes position 8) position n
let add_int64_be b n = add_int64_le b (swap_bytes n)
let add_int64_ne = add_int64_le

(* Unicode. *)

let add_encoded encode b u count =
  let position = claim b count in
  encode (within b.bytes position count) position u

let add_utf_8_uchar b u = add_encoded Internal_utf.set_8 b u (Uchar.utf_8_byte_length u)
let add_utf_16le_uchar b u = add_encoded Internal_utf.set_16le b u (Uchar.utf_16_byte_length u)
let add_utf_16be_uchar b u = add_encoded Internal_utf.set_16be b u (Uchar.utf_16_byte_length u)
