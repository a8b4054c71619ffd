(* Growable arrays. The storage is never flat, and its unused places hold no item. *)

type !'a storage
type 'a t = { mutable length : int; mutable storage : 'a storage }

external allocate : int -> Obj.t -> 'a storage = "%array_make"
external room : 'a storage -> int = "%array_length"
external read : 'a storage -> int -> 'a = "%value_array_get"
external write : 'a storage -> int -> 'a -> unit = "%value_array_set"
external fill : 'a storage -> int -> int -> Obj.t -> unit = "%array_fill"
external transfer : 'a storage -> int -> 'a storage -> int -> int -> unit = "%array_blit"

(* If threads race on an array, its length may disagree with its storage. So with threads each
   access is checked, and an unused place holds a mark that no item can be. *)
let mark = ref ()
let[@inline] unused () = if Internal_atomic.has_threads () then Obj.repr mark else Obj.repr ()
let raced () = invalid_arg "Dynarray: an item is missing, because of a race"

let[@inline] within storage start count =
  if Internal_atomic.has_threads () && (start lor count < 0 || start > room storage - count) then
    raced ()
  else storage

let[@inline] load storage index =
  let item = read (within storage index 1) index in
  if Internal_atomic.has_threads () && Obj.repr item == unused () then raced () else item

let[@inline] store storage index item = write (within storage index 1) index item
let[@inline] make_storage count () = allocate count (unused ())
let[@inline] erase storage start count () = fill (within storage start count) start count (unused ())

let[@inline] move source start target position count =
  transfer (within source start count) start (within target position count) position count

let fail caller problem = invalid_arg ("Dynarray." ^ caller ^ ": " ^ problem)

let check_sign caller what n =
  if n < 0 then fail caller ("negative " ^ what ^ " " ^ string_of_int n ^ " requested")

let range first last = "(" ^ string_of_int first ^ ".." ^ string_of_int last ^ ")"

let bad_index caller array index =
  let valid = if array.length = 0 then "(empty dynarray)" else range 0 (array.length - 1) in
  fail caller ("index " ^ string_of_int index ^ " out of bounds " ^ valid)

let changed_length caller expected array =
  fail caller
    ("a length change from " ^ string_of_int expected ^ " to " ^ string_of_int array.length
   ^ " occurred during iteration")

let[@inline] check_length caller expected array =
  if array.length <> expected then changed_length caller expected array

let with_capacity count = { length = 0; storage = make_storage count () }
let create () = with_capacity 0
let length array = array.length
let capacity array = room array.storage
let is_empty array = array.length = 0

(* Which of the two messages OCaml gives depends on the capacity. *)
let bad_read array index =
  if index < 0 || index >= capacity array then invalid_arg "index out of bounds"
  else bad_index "get" array index

let bad_write array index =
  if index < 0 then invalid_arg "index out of bounds" else bad_index "set" array index

let[@inline] get array index =
  if index < 0 || index >= array.length then bad_read array index else load array.storage index

let[@inline] set array index item =
  if index < 0 || index >= array.length then bad_write array index
  else store array.storage index item

let get_last array =
  if is_empty array then fail "get_last" "empty array" else load array.storage (array.length - 1)

let find_last array = if is_empty array then None else Some (get_last array)

(* Capacity *)

let set_capacity array count =
  check_sign "set_capacity" "capacity" count;
  if count <> capacity array then begin
    let storage = make_storage count () in
    array.length <- min count array.length;
    move array.storage 0 storage 0 array.length;
    array.storage <- storage
  end

let ensure_capacity array count =
  check_sign "ensure_capacity" "capacity" count;
  if count > Sys.max_array_length then
    fail "ensure_capacity"
      ("cannot grow to requested length " ^ string_of_int count ^ " (max_array_length is "
      ^ string_of_int Sys.max_array_length ^ ")");
  let current = capacity array in
  let grown = if current <= 512 then 2 * current else current + (current / 2) in
  if count > current then set_capacity array (max count (min (max 8 grown) Sys.max_array_length))

let ensure_extra_capacity array count = ensure_capacity array (array.length + count)
let fit_capacity array = set_capacity array array.length
let reset array = set_capacity array 0

(* Adding and removing *)

let add_last array item =
  let index = array.length in
  if index = capacity array then ensure_extra_capacity array 1;
  store array.storage index item;
  array.length <- index + 1

let truncate array count =
  check_sign "truncate" "length" count;
  if count < array.length then begin
    erase array.storage count (array.length - count) ();
    array.length <- count
  end

let clear array = truncate array 0
let remove_last array = if not (is_empty array) then truncate array (array.length - 1)

let pop_last array =
  if is_empty array then raise Not_found;
  let item = get_last array in
  remove_last array;
  item

let pop_last_opt array = if is_empty array then None else Some (pop_last array)
let append_iter array iter source = iter (add_last array) source
let append_list array list = append_iter array List.iter list
let append_seq array items = append_iter array Seq.iter items

let append_array array items =
  ensure_extra_capacity array (Array.length items);
  append_iter array Array.iter items

let bad_region side array start count =
  fail "blit"
    ("invalid " ^ side ^ " region " ^ range start (start + count) ^ " in " ^ side
   ^ " dynarray of length " ^ string_of_int array.length)

let blit ~src ~src_pos ~dst ~dst_pos ~len =
  if len < 0 then fail "blit" ("invalid blit length (" ^ string_of_int len ^ ")");
  if src_pos < 0 || len > src.length - src_pos then bad_region "source" src src_pos len;
  if dst_pos < 0 || dst_pos > dst.length then bad_region "target" dst dst_pos len;
  ensure_capacity dst (dst_pos + len);
  move src.storage src_pos dst.storage dst_pos len;
  dst.length <- max dst.length (dst_pos + len)

let append array other =
  let len = other.length in
  blit ~src:other ~src_pos:0 ~dst:array ~dst_pos:array.length ~len;
  check_length "append" len other

let tabulate caller count f =
  check_sign caller "length" count;
  let array = with_capacity count in
  for index = 0 to count - 1 do
    add_last array (f index)
  done;
  array

let init count f = tabulate "init" count f
let make count item = tabulate "make" count (fun _ -> item)
let copy array = init array.length (load array.storage)

(* Iterating. A traversal visits the places that it started with, and then checks the length. *)

let lost_item caller array count index =
  if index >= capacity array then changed_length caller count array
  else
    invalid_arg
      ("Invalid dynarray (unsynchronized concurrent length change): missing element at position "
     ^ string_of_int index ^ " < length " ^ string_of_int count)

let[@inline] visit caller array count index =
  if index < array.length then load array.storage index else lost_item caller array count index

let rec fold_from caller f array count index step state =
  if index < 0 || index = count then (check_length caller count array; state)
  else
    let state = f state index (visit caller array count index) in
    fold_from caller f array count (index + step) step state

let fold caller f state array = fold_from caller f array array.length 0 1 state
let iteri f array = fold "iteri" (fun () index item -> f index item) () array
let iter f array = fold "iter" (fun () _ item -> f item) () array
let fold_left f state array = fold "fold_left" (fun state _ item -> f state item) state array

let fold_right f array state =
  let count = array.length in
  fold_from "fold_right" (fun state _ item -> f item state) array count (count - 1) (-1) state

let gather caller f into array =
  let add () index item = match f index item with Some image -> add_last into image | None -> () in
  fold caller add () array;
  into

let mapi f array =
  gather "mapi" (fun at item -> Some (f at item)) (with_capacity array.length) array

let map f array = gather "map" (fun _ item -> Some (f item)) (with_capacity array.length) array
let filter_map f array = gather "filter_map" (fun _ item -> f item) (create ()) array

let filter keep array =
  gather "filter" (fun _ x -> if keep x then Some x else None) (create ()) array

let search caller f array =
  let count = array.length in
  let rec from index =
    if index = count then None
    else match f index (visit caller array count index) with None -> from (index + 1) | some -> some
  in
  let found = from 0 in
  check_length caller count array;
  found

let find_mapi f array = search "find_mapi" f array
let find_map f array = search "find_map" (fun _ item -> f item) array
let find_opt test array = search "find_opt" (fun _ x -> if test x then Some x else None) array

let first_index caller test array =
  search caller (fun at x -> if test x then Some at else None) array

let find_index test array = first_index "find_index" test array
let exists test array = first_index "exists" test array <> None
let for_all test array = first_index "for_all" (fun item -> not (test item)) array = None
let mem key array = exists (fun item -> compare item key = 0) array
let memq key array = exists (fun item -> item == key) array

let compare_items caller order left right =
  let count = right.length in
  let differ index item =
    match order item (visit caller right count index) with 0 -> None | sign -> Some sign
  in
  if left.length <> count then left.length - count
  else begin
    let found = search caller differ left in
    check_length caller count right;
    match found with Some sign -> sign | None -> 0
  end

let compare order left right = compare_items "compare" order left right

let equal same left right =
  compare_items "equal" (fun x y -> if same x y then 0 else 1) left right = 0

(* Converting *)

let of_array items = init (Array.length items) (Array.unsafe_get items)
let to_array array = Array.init array.length (load array.storage)
let of_list list = of_array (Array.of_list list)
let to_list array = List.init array.length (load array.storage)

let of_seq items =
  let array = create () in
  append_seq array items;
  array

(* Goes from [index] by [step]. Going down, it skips the places that have been removed. *)
let rec items_from check array index step () =
  check array;
  let index = if step < 0 then min index (array.length - 1) else index in
  if index < 0 || index >= array.length then Seq.Nil
  else Seq.Cons (load array.storage index, items_from check array (index + step) step)

let to_seq array = items_from (check_length "to_seq" array.length) array 0 1
let to_seq_reentrant array = items_from ignore array 0 1
let to_seq_rev array = items_from (check_length "to_seq_rev" array.length) array max_int (-1)
let to_seq_rev_reentrant array = items_from ignore array (array.length - 1) (-1)

(* Whether [test] gives [answer] on some pair. *)
let some_pair_gives answer caller test left right =
  let count = left.length in
  if right.length <> count then fail caller "array length mismatch";
  let rec from index =
    check_length caller count left;
    check_length caller count right;
    index < count && (test (get left index) (get right index) = answer || from (index + 1))
  in
  from 0
[@@since "5.4"]

let for_all2 test left right = not (some_pair_gives false "for_all2" test left right)
[@@since "5.4"]

let exists2 test left right = some_pair_gives true "exists2" test left right [@@since "5.4"]

let unsafe_to_iarray ~capacity fill =
  let array = create () in
  set_capacity array capacity;
  fill array;
  Iarray.init array.length (get array)
[@@since "5.4"]
