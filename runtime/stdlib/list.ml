(* Lists. Recursion has no depth limit, so each function is its natural definition. *)

type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

let rec length_plus count = function [] -> count | _ :: rest -> length_plus (count + 1) rest
let length list = length_plus 0 list

let rec compare_lengths left right =
  match (left, right) with
  | _ :: left, _ :: right -> compare_lengths left right
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1

let rec compare_length_with list count =
  match list with
  | [] -> compare 0 count
  | _ :: rest -> if count > 0 then compare_length_with rest (count - 1) else 1

let is_empty = function [] -> true | _ :: _ -> false
let cons item rest = item :: rest
let hd = function item :: _ -> item | [] -> failwith "hd"
let tl = function _ :: rest -> rest | [] -> failwith "tl"

let rec skip count = function _ :: rest when count > 0 -> skip (count - 1) rest | list -> list
let suffix caller count list = if count < 0 then invalid_arg caller else skip count list
let nth list index = match suffix "List.nth" index list with x :: _ -> x | [] -> failwith "nth"
let nth_opt list index = match suffix "List.nth" index list with x :: _ -> Some x | [] -> None

let rec rev_append list onto =
  match list with [] -> onto | item :: rest -> rev_append rest (item :: onto)

let rev list = rev_append list []

let rec tabulate f index count =
  if index = count then []
  else
    let item = f index in
    item :: tabulate f (index + 1) count

let init count f = if count < 0 then invalid_arg "List.init" else tabulate f 0 count
let append = ( @ )
let rec concat = function [] -> [] | first :: rest -> first @ concat rest
let flatten = concat

(* Iterating *)

let rec iter f = function
  | [] -> ()
  | item :: rest ->
      f item;
      iter f rest

let rec iter_from f index = function
  | [] -> ()
  | item :: rest ->
      f index item;
      iter_from f (index + 1) rest

let iteri f list = iter_from f 0 list

let rec map f = function
  | [] -> []
  | item :: rest ->
      let image = f item in
      image :: map f rest

let rec map_from f index = function
  | [] -> []
  | item :: rest ->
      let image = f index item in
      image :: map_from f (index + 1) rest

let mapi f list = map_from f 0 list

let rec fold_left f state = function [] -> state | item :: rest -> fold_left f (f state item) rest

let rec fold_right f list state =
  match list with [] -> state | item :: rest -> f item (fold_right f rest state)

let rec rev_map_onto f onto = function
  | [] -> onto
  | item :: rest -> rev_map_onto f (f item :: onto) rest

let rev_map f list = rev_map_onto f [] list

let rec filter_map f = function
  | [] -> []
  | item :: rest -> (
      match f item with Some image -> image :: filter_map f rest | None -> filter_map f rest)

(* Copies [pending], then goes on to the images of [list]. *)
let rec concat_map_after f pending list =
  match (pending, list) with
  | image :: pending, _ -> image :: concat_map_after f pending list
  | [], item :: rest -> concat_map_after f (f item) rest
  | [], [] -> []

let concat_map f list = concat_map_after f [] list

let rec fold_left_map_onto f state images = function
  | [] -> (state, rev images)
  | item :: rest ->
      let state, image = f state item in
      fold_left_map_onto f state (image :: images) rest

let fold_left_map f state list = fold_left_map_onto f state [] list

(* Two lists *)

let rec iter2 f left right =
  match (left, right) with
  | x :: left, y :: right ->
      f x y;
      iter2 f left right
  | [], [] -> ()
  | _ -> invalid_arg "List.iter2"

let rec zip_with caller f left right =
  match (left, right) with
  | x :: left, y :: right ->
      let image = f x y in
      image :: zip_with caller f left right
  | [], [] -> []
  | _ -> invalid_arg caller

let map2 f left right = zip_with "List.map2" f left right [@@before "5.3"]

(* Two pairs at a time, which shows in the calls that are made before unequal lengths are noticed. *)
let rec map2 f left right =
  match (left, right) with
  | x :: x' :: left, y :: y' :: right ->
      let first = f x y in
      let second = f x' y' in
      first :: second :: map2 f left right
  | [ x ], [ y ] -> [ f x y ]
  | [], [] -> []
  | _ -> invalid_arg "List.map2"
[@@since "5.3"]

let combine left right = zip_with "List.combine" (fun x y -> (x, y)) left right

let rec fold_pairs caller f state left right =
  match (left, right) with
  | x :: left, y :: right -> fold_pairs caller f (f state x y) left right
  | [], [] -> state
  | _ -> invalid_arg caller

let fold_left2 f state left right = fold_pairs "List.fold_left2" f state left right
let rev_map2 f left right = fold_pairs "List.rev_map2" (fun onto x y -> f x y :: onto) [] left right

let rec fold_right2 f left right state =
  match (left, right) with
  | x :: left, y :: right -> f x y (fold_right2 f left right state)
  | [], [] -> state
  | _ -> invalid_arg "List.fold_right2"

(* Whether [test] gives [answer] on some pair. *)
let rec some_pair_gives caller (answer : bool) test left right =
  match (left, right) with
  | x :: left, y :: right -> test x y = answer || some_pair_gives caller answer test left right
  | [], [] -> false
  | _ -> invalid_arg caller

let for_all2 test left right = not (some_pair_gives "List.for_all2" false test left right)
let exists2 test left right = some_pair_gives "List.exists2" true test left right

let rec split = function
  | [] -> ([], [])
  | (x, y) :: rest ->
      let xs, ys = split rest in
      (x :: xs, y :: ys)

(* Searching *)

let rec for_all test = function [] -> true | item :: rest -> test item && for_all test rest
let rec exists test = function [] -> false | item :: rest -> test item || exists test rest

external equivalent : 'a -> 'a -> bool = "%any_equivalent"
external is_int : 'a -> bool = "%is_int"

(* Whether [compare] gives zero, without a call when the key is an integer. *)
let[@inline] matches item key = item == key || ((not (is_int key)) && equivalent item key)

let rec mem key = function [] -> false | item :: rest -> matches item key || mem key rest
let rec memq key = function [] -> false | item :: rest -> item == key || memq key rest

let rec find test = function
  | [] -> raise Not_found
  | item :: rest -> if test item then item else find test rest

let rec find_opt test = function
  | [] -> None
  | item :: rest -> if test item then Some item else find_opt test rest

let rec find_map_from f index = function
  | [] -> None
  | item :: rest -> (
      match f index item with None -> find_map_from f (index + 1) rest | found -> found)

let find_mapi f list = find_map_from f 0 list
let find_map f list = find_mapi (fun _ item -> f item) list
let find_index test list = find_mapi (fun index item -> if test item then Some index else None) list

let rec filter keep = function
  | [] -> []
  | item :: rest -> if keep item then item :: filter keep rest else filter keep rest

let find_all = filter

let rec filter_from keep index = function
  | [] -> []
  | item :: rest ->
      if keep index item then item :: filter_from keep (index + 1) rest
      else filter_from keep (index + 1) rest

let filteri keep list = filter_from keep 0 list

let rec prefix count = function
  | item :: rest when count > 0 -> item :: prefix (count - 1) rest
  | _ -> []

let take count list = if count < 0 then invalid_arg "List.take" else prefix count list
let drop count list = suffix "List.drop" count list

let rec take_while test = function
  | item :: rest when test item -> item :: take_while test rest
  | _ -> []

let rec drop_while test = function
  | item :: rest when test item -> drop_while test rest
  | list -> list

let rec partition_onto test passed failed = function
  | [] -> (rev passed, rev failed)
  | item :: rest ->
      if test item then partition_onto test (item :: passed) failed rest
      else partition_onto test passed (item :: failed) rest

let partition test list = partition_onto test [] [] list

let rec partition_map_onto f lefts rights = function
  | [] -> (rev lefts, rev rights)
  | item :: rest -> (
      match f item with
      | Either.Left x -> partition_map_onto f (x :: lefts) rights rest
      | Either.Right y -> partition_map_onto f lefts (y :: rights) rest)

let partition_map f list = partition_map_onto f [] [] list

(* Association lists *)

(* The rest of the list from the first pair with the key. *)
let rec from_key key = function
  | (other, _) :: rest when not (matches other key) -> from_key key rest
  | list -> list

let rec from_same_key key = function
  | (other, _) :: rest when other != key -> from_same_key key rest
  | list -> list

let first_data = function (_, data) :: _ -> data | [] -> raise Not_found
let first_data_opt = function (_, data) :: _ -> Some data | [] -> None
let assoc key list = first_data (from_key key list)
let assq key list = first_data (from_same_key key list)
let assoc_opt key list = first_data_opt (from_key key list)
let assq_opt key list = first_data_opt (from_same_key key list)
let mem_assoc key list = not (is_empty (from_key key list))
let mem_assq key list = not (is_empty (from_same_key key list))

let rec remove_key same key = function
  | [] -> []
  | pair :: rest -> if same (fst pair) key then rest else pair :: remove_key same key rest

let remove_assoc key list = remove_key matches key list
let remove_assq key list = remove_key ( == ) key list

(* Sorting

   Both sorts merge halves top down. A merge reverses its runs, so the direction [up] alternates
   from level to level. That, and the treatment of runs of two and three, fix the sequence of
   comparisons, which is the same as OCaml's. *)

let rec merge order left right =
  match (left, right) with
  | x :: xs, y :: ys ->
      if order x y <= 0 then x :: merge order xs right else y :: merge order left ys
  | [], rest | rest, [] -> rest

let rec merge_reversing order (up : bool) left right onto =
  match (left, right) with
  | x :: xs, y :: ys ->
      if order x y <= 0 = up then merge_reversing order up xs right (x :: onto)
      else merge_reversing order up left ys (y :: onto)
  | [], rest | rest, [] -> rev_append rest onto

(* Sorts the first [count] items, two or more, and gives the others too. *)
let rec sort_prefix order (up : bool) count list =
  match list with
  | x :: y :: rest when count <= 3 -> (
      let in_order = order x y <= 0 = up in
      let first = if in_order then x else y and second = if in_order then y else x in
      match rest with
      | z :: rest when count = 3 ->
          if order second z <= 0 = up then ([ first; second; z ], rest)
          else if order first z <= 0 = up then ([ first; z; second ], rest)
          else ([ z; first; second ], rest)
      | _ -> ([ first; second ], rest))
  | _ ->
      let half = count / 2 in
      let left, rest = sort_prefix order (not up) half list in
      let right, rest = sort_prefix order (not up) (count - half) rest in
      (merge_reversing order (not up) left right [], rest)

let stable_sort order list =
  match list with [] | [ _ ] -> list | _ -> fst (sort_prefix order true (length list) list)

let sort = stable_sort
let fast_sort = stable_sort

let rec merge_distinct order (up : bool) left right onto =
  match (left, right) with
  | x :: xs, y :: ys ->
      let sign = order x y in
      if sign = 0 then merge_distinct order up xs ys (x :: onto)
      else if sign < 0 = up then merge_distinct order up xs right (x :: onto)
      else merge_distinct order up left ys (y :: onto)
  | [], rest | rest, [] -> rev_append rest onto

let distinct_pair order (up : bool) x y =
  let sign = order x y in
  if sign = 0 then [ x ] else if sign < 0 = up then [ x; y ] else [ y; x ]

let distinct_triple order (up : bool) x y z =
  match distinct_pair order up x y with
  | [ first; second ] as pair ->
      let sign = order second z in
      if sign = 0 then pair
      else if sign < 0 = up then [ first; second; z ]
      else distinct_pair order up first z @ [ second ]
  | _ -> distinct_pair order up y z

let rec sort_distinct_prefix order up count list =
  match list with
  | x :: y :: rest when count = 2 -> (distinct_pair order up x y, rest)
  | x :: y :: z :: rest when count = 3 -> (distinct_triple order up x y z, rest)
  | _ ->
      let half = count / 2 in
      let left, rest = sort_distinct_prefix order (not up) half list in
      let right, rest = sort_distinct_prefix order (not up) (count - half) rest in
      (merge_distinct order (not up) left right [], rest)

let sort_uniq order list =
  match list with [] | [ _ ] -> list | _ -> fst (sort_distinct_prefix order true (length list) list)

(* Sequences and comparison *)

let rec to_seq list () =
  match list with [] -> Seq.Nil | item :: rest -> Seq.Cons (item, fun () -> to_seq rest ())

let rec of_seq items =
  match items () with Seq.Nil -> [] | Seq.Cons (item, rest) -> item :: of_seq rest

let rec equal same left right =
  match (left, right) with
  | x :: left, y :: right -> same x y && equal same left right
  | [], [] -> true
  | _ -> false

let rec compare order left right =
  match (left, right) with
  | x :: left, y :: right ->
      let sign = order x y in
      if sign = 0 then compare order left right else sign
  | _ -> compare_lengths left right

let singleton item = [ item ] [@@since "5.4"]
let take count list = if count < 0 then [] else take count list [@@since "5.4"]
let drop count list = if count < 0 then list else drop count list [@@since "5.4"]

(* Of items that are equal, the first is kept. *)
let sort_uniq order list =
  let rec distinct = function
    | first :: second :: rest when order first second = 0 -> distinct (first :: rest)
    | first :: rest -> first :: distinct rest
    | [] -> []
  in
  distinct (stable_sort order list)
[@@since "5.4"]
