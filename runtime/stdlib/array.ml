(* Arrays. An array of floats is flat, so a new array takes its kind from its first item. *)

type 'a t = 'a array

external length : 'a array -> int = "%array_length"
external get : 'a array -> int -> 'a = "%array_safe_get"
external set : 'a array -> int -> 'a -> unit = "%array_safe_set"
external unsafe_get : 'a array -> int -> 'a = "%array_unsafe_get"
external unsafe_set : 'a array -> int -> 'a -> unit = "%array_unsafe_set"
external make : int -> 'a -> 'a array = "%array_make"
external create : int -> 'a -> 'a array = "%array_make"
external create_float : int -> float array = "%floatarray_create"
external append : 'a array -> 'a array -> 'a array = "%array_append"
external concat : 'a array list -> 'a array = "%array_concat"
external unsafe_sub : 'a array -> int -> int -> 'a array = "%array_sub"
external unsafe_fill : 'a array -> int -> int -> 'a -> unit = "%array_fill"
external unsafe_blit : 'a array -> int -> 'a array -> int -> int -> unit = "%array_blit"
external equivalent : 'a -> 'a -> bool = "%any_equivalent"

module Floatarray = struct
  external create : int -> floatarray = "%floatarray_create"
  external length : floatarray -> int = "%floatarray_length"
  external unsafe_get : floatarray -> int -> float = "%float_array_get"
  external unsafe_set : floatarray -> int -> float -> unit = "%float_array_set"
  external as_array : floatarray -> float array = "%identity"

  let get floats index = get (as_array floats) index
  let set floats index item = set (as_array floats) index item
end

let make_float = create_float

let tabulate count f =
  if count = 0 then [||]
  else begin
    let array = make count (f 0) in
    for index = 1 to count - 1 do
      unsafe_set array index (f index)
    done;
    array
  end

let init count f = if count < 0 then invalid_arg "Array.init" else tabulate count f

let make_matrix rows columns item =
  let matrix = make rows [||] in
  for row = 0 to rows - 1 do
    unsafe_set matrix row (make columns item)
  done;
  matrix

let make_matrix rows columns item =
  if columns < 0 then invalid_arg "Array.make_matrix" else make_matrix rows columns item
[@@since "5.3"]

let create_matrix = make_matrix

let init_matrix rows columns f =
  if columns < 0 then invalid_arg "Array.init_matrix";
  let matrix = make rows [||] in
  for row = 0 to rows - 1 do
    unsafe_set matrix row (tabulate columns (fun column -> f row column))
  done;
  matrix

let check_range caller array start count =
  if start < 0 || count < 0 || count > length array - start then invalid_arg caller

let copy array = unsafe_sub array 0 (length array)

let sub array start count =
  check_range "Array.sub" array start count;
  unsafe_sub array start count

let fill array start count item =
  check_range "Array.fill" array start count;
  unsafe_fill array start count item

let blit source source_start target target_start count =
  check_range "Array.blit" source source_start count;
  check_range "Array.blit" target target_start count;
  unsafe_blit source source_start target target_start count

(* Iterating *)

let iteri f array =
  for index = 0 to length array - 1 do
    f index (unsafe_get array index)
  done

let iter f array =
  for index = 0 to length array - 1 do
    f (unsafe_get array index)
  done

let map f array = tabulate (length array) (fun index -> f (unsafe_get array index))
let mapi f array = tabulate (length array) (fun index -> f index (unsafe_get array index))
let mapi_inplace f array = iteri (fun index item -> unsafe_set array index (f index item)) array
let map_inplace f array = mapi_inplace (fun _ item -> f item) array

let rec fold_upward f array index state =
  if index = length array then state
  else fold_upward f array (index + 1) (f state (unsafe_get array index))

let rec fold_downward f array index state =
  if index < 0 then state else fold_downward f array (index - 1) (f (unsafe_get array index) state)

let fold_left f state array = fold_upward f array 0 state
let fold_right f array state = fold_downward f array (length array - 1) state

let fold_left_map f state array =
  let state = ref state in
  let step item =
    let next, image = f !state item in
    state := next;
    image
  in
  let images = map step array in
  (!state, images)

let to_list array = fold_right (fun item rest -> item :: rest) array []
let rec count_items count = function [] -> count | _ :: rest -> count_items (count + 1) rest

let rec store_items array index step = function
  | [] -> array
  | item :: rest ->
      unsafe_set array index item;
      store_items array (index + step) step rest

let of_list = function
  | [] -> [||]
  | first :: rest -> store_items (make (count_items 1 rest) first) 1 1 rest

(* Two arrays *)

let check_lengths message left right = if length left <> length right then invalid_arg message

let iter2 f left right =
  check_lengths "Array.iter2: arrays must have the same length" left right;
  iteri (fun index item -> f item (unsafe_get right index)) left

let map2 f left right =
  check_lengths "Array.map2: arrays must have the same length" left right;
  mapi (fun index item -> f item (unsafe_get right index)) left

let split pairs = (map fst pairs, map snd pairs)

let combine left right =
  check_lengths "Array.combine" left right;
  mapi (fun index item -> (item, unsafe_get right index)) left

(* Searching *)

let rec exists_from test array index =
  index < length array
  && (test index (unsafe_get array index) || exists_from test array (index + 1))

let exists test array = exists_from (fun _ item -> test item) array 0
let for_all test array = not (exists_from (fun _ item -> not (test item)) array 0)
let mem key array = exists (fun item -> equivalent item key) array
let memq key array = exists (fun item -> item == key) array

let exists2 test left right =
  check_lengths "Array.exists2" left right;
  exists_from (fun index item -> test item (unsafe_get right index)) left 0

let for_all2 test left right =
  check_lengths "Array.for_all2" left right;
  not (exists_from (fun index item -> not (test item (unsafe_get right index))) left 0)

let rec find_map_from f array index =
  if index = length array then None
  else
    match f index (unsafe_get array index) with
    | None -> find_map_from f array (index + 1)
    | found -> found

let find_mapi f array = find_map_from f array 0
let find_map f array = find_mapi (fun _ item -> f item) array
let find_opt test array = find_mapi (fun _ item -> if test item then Some item else None) array
let find_index test array = find_mapi (fun at item -> if test item then Some at else None) array

(* Heap sort, on a ternary heap in the first [size] places. The algorithm decides where equal items
   land, so it is the one that OCaml uses. *)

let[@inline] larger order array i j =
  if order (unsafe_get array i) (unsafe_get array j) < 0 then j else i

(* The largest of a family of children, of which [first] is in the heap. *)
let[@inline] largest_child order array size first =
  let best = if first + 1 < size then larger order array first (first + 1) else first in
  if first + 2 < size then larger order array best (first + 2) else best

let rec sift_down order array size hole item =
  let first = (3 * hole) + 1 in
  if first >= size then unsafe_set array hole item
  else
    let child = largest_child order array size first in
    if order (unsafe_get array child) item > 0 then begin
      unsafe_set array hole (unsafe_get array child);
      sift_down order array size child item
    end
    else unsafe_set array hole item

(* Moves the hole down to a leaf, and gives its place. *)
let rec sink_hole order array size hole =
  let first = (3 * hole) + 1 in
  if first >= size then hole
  else
    let child = largest_child order array size first in
    unsafe_set array hole (unsafe_get array child);
    sink_hole order array size child

let rec sift_up order array hole item =
  let parent = (hole - 1) / 3 in
  if hole > 0 && order (unsafe_get array parent) item < 0 then begin
    unsafe_set array hole (unsafe_get array parent);
    sift_up order array parent item
  end
  else unsafe_set array hole item

let sort order array =
  let size = length array in
  for root = ((size + 1) / 3) - 1 downto 0 do
    sift_down order array size root (unsafe_get array root)
  done;
  for last = size - 1 downto 1 do
    let item = unsafe_get array last in
    unsafe_set array last (unsafe_get array 0);
    sift_up order array (sink_hole order array last 0) item
  done

(* Merge sort, with a buffer of half the size and insertion for runs of up to five. *)

let rec insert order target start hole item =
  if hole > start && order (unsafe_get target (hole - 1)) item > 0 then begin
    unsafe_set target hole (unsafe_get target (hole - 1));
    insert order target start (hole - 1) item
  end
  else unsafe_set target hole item

(* Merges two runs that are not empty into [target] from [at] on. *)
let rec merge_runs order left i left_end right j right_end target at =
  let x = unsafe_get left i and y = unsafe_get right j in
  if order x y <= 0 then begin
    unsafe_set target at x;
    if i + 1 = left_end then unsafe_blit right j target (at + 1) (right_end - j)
    else merge_runs order left (i + 1) left_end right j right_end target (at + 1)
  end
  else begin
    unsafe_set target at y;
    if j + 1 = right_end then unsafe_blit left i target (at + 1) (left_end - i)
    else merge_runs order left i left_end right (j + 1) right_end target (at + 1)
  end

let insertion_limit = 5

(* Sorts [count] items of [source] into [target], using their old places as scratch space. *)
let rec sort_into order source start target at count =
  if count <= insertion_limit then
    for offset = 0 to count - 1 do
      insert order target at (at + offset) (unsafe_get source (start + offset))
    done
  else begin
    let low = count / 2 in
    let high = count - low in
    sort_into order source (start + low) target (at + low) high;
    sort_into order source start source (start + high) low;
    merge_runs order source (start + high) (start + count) target (at + low) (at + count) target at
  end

let stable_sort order array =
  let count = length array in
  if count <= insertion_limit then sort_into order array 0 array 0 count
  else begin
    let low = count / 2 in
    let high = count - low in
    let buffer = make high (unsafe_get array 0) in
    sort_into order array low buffer 0 high;
    sort_into order array 0 array high low;
    merge_runs order array high count buffer 0 high array 0
  end

let fast_sort = stable_sort

let shuffle ~rand array =
  for last = length array - 1 downto 1 do
    let chosen = rand (last + 1) in
    if chosen < 0 || chosen > last then
      invalid_arg
        ("Array.shuffle: 'rand " ^ string_of_int (last + 1) ^ "' returned " ^ string_of_int chosen
       ^ ", out of expected range [0; " ^ string_of_int last ^ "]");
    let item = unsafe_get array last in
    unsafe_set array last (unsafe_get array chosen);
    unsafe_set array chosen item
  done

(* Sequences *)

let rec items_from f array index () =
  if index = length array then Seq.Nil
  else Seq.Cons (f index (unsafe_get array index), fun () -> items_from f array (index + 1) ())

let to_seq array = items_from (fun _ item -> item) array 0
let to_seqi array = items_from (fun index item -> (index, item)) array 0

let of_seq items =
  match Seq.fold_left (fun reversed item -> item :: reversed) [] items with
  | [] -> [||]
  | last :: others ->
      let count = count_items 1 others in
      store_items (make count last) (count - 2) (-1) others

let equal same left right = length left = length right && for_all2 same left right [@@since "5.4"]

let compare order left right =
  let rec from index =
    if index = length left then 0
    else match order (unsafe_get left index) (unsafe_get right index) with
      | 0 -> from (index + 1)
      | verdict -> verdict
  in
  if length left <> length right then Stdlib.compare (length left) (length right) else from 0
[@@since "5.4"]
