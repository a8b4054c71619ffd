(* Sequences computed on demand. *)

type 'a t = unit -> 'a node
and 'a node = Nil | Cons of 'a * 'a t

exception Forced_twice

(* Making *)

let empty () = Nil
let return item () = Cons (item, empty)
let cons item rest () = Cons (item, rest)

let rec unfold step state () =
  match step state with Some (item, state) -> Cons (item, unfold step state) | None -> Nil

let rec tabulate f index count () =
  if index = count then Nil else Cons (f index, tabulate f (index + 1) count)

let init count f = if count < 0 then invalid_arg "Seq.init" else tabulate f 0 count
let rec repeat item () = Cons (item, repeat item)
let rec forever f () = Cons (f (), forever f)
let rec ints first () = Cons (first, ints (first + 1))

let rec iterate_after f previous () =
  let item = f previous in
  Cons (item, iterate_after f item)

let iterate f first = cons first (iterate_after f first)

let rec append first second () =
  match first () with Cons (item, rest) -> Cons (item, append rest second) | Nil -> second ()

let rec endlessly items () = append items (endlessly items) ()

let cycle items () =
  match items () with Cons (item, rest) -> Cons (item, append rest (endlessly items)) | Nil -> Nil

let rec of_dispenser next () =
  match next () with Some item -> Cons (item, of_dispenser next) | None -> Nil

(* Consuming *)

let is_empty items = match items () with Nil -> true | Cons _ -> false
let uncons items = match items () with Nil -> None | Cons (item, rest) -> Some (item, rest)

let rec fold_left f state items =
  match items () with Cons (item, rest) -> fold_left f (f state item) rest | Nil -> state

let rec iter f items =
  match items () with
  | Cons (item, rest) ->
      f item;
      iter f rest
  | Nil -> ()

let rec fold_from f index state items =
  match items () with
  | Cons (item, rest) -> fold_from f (index + 1) (f state index item) rest
  | Nil -> state

let fold_lefti f state items = fold_from f 0 state items
let iteri f items = fold_lefti (fun () index item -> f index item) () items
let length items = fold_left (fun count _ -> count + 1) 0 items

let rec exists test items =
  match items () with Cons (item, rest) -> test item || exists test rest | Nil -> false

let for_all test items = not (exists (fun item -> not (test item)) items)

let rec find_map_from f index items =
  match items () with
  | Nil -> None
  | Cons (item, rest) -> (
      match f index item with None -> find_map_from f (index + 1) rest | found -> found)

let find_mapi f items = find_map_from f 0 items
let find_map f items = find_mapi (fun _ item -> f item) items
let find test items = find_mapi (fun _ item -> if test item then Some item else None) items
let find_index test items = find_mapi (fun at item -> if test item then Some at else None) items

let to_dispenser items =
  let remaining = ref items in
  fun () ->
    match !remaining () with
    | Nil -> None
    | Cons (item, rest) ->
        remaining := rest;
        Some item

(* Transforming *)

let rec map f items () =
  match items () with Cons (item, rest) -> Cons (f item, map f rest) | Nil -> Nil

let rec map_from f index items () =
  match items () with
  | Cons (item, rest) -> Cons (f index item, map_from f (index + 1) rest)
  | Nil -> Nil

let mapi f items = map_from f 0 items

let rec filter keep items () =
  match items () with
  | Cons (item, rest) -> if keep item then Cons (item, filter keep rest) else filter keep rest ()
  | Nil -> Nil

let rec filter_map f items () =
  match items () with
  | Nil -> Nil
  | Cons (item, rest) -> (
      match f item with
      | Some image -> Cons (image, filter_map f rest)
      | None -> filter_map f rest ())

(* Gives [pending], then goes on to the images of [items]. *)
let rec flat_map_after f pending items () =
  match pending () with
  | Cons (image, pending) -> Cons (image, flat_map_after f pending items)
  | Nil -> (
      match items () with Cons (item, rest) -> flat_map_after f (f item) rest () | Nil -> Nil)

let flat_map f items () = flat_map_after f empty items ()
let concat_map = flat_map
let concat sequences () = flat_map (fun items -> items) sequences ()

let rec scan_after f state items () =
  match items () with
  | Nil -> Nil
  | Cons (item, rest) ->
      let state = f state item in
      Cons (state, scan_after f state rest)

let scan f state items = cons state (scan_after f state items)

let rec prefix count items () =
  if count = 0 then Nil
  else match items () with Cons (item, rest) -> Cons (item, prefix (count - 1) rest) | Nil -> Nil

let take count items = if count < 0 then invalid_arg "Seq.take" else prefix count items

let rec suffix count items () =
  match items () with Cons (_, rest) when count > 0 -> suffix (count - 1) rest () | node -> node

let drop count items =
  if count < 0 then invalid_arg "Seq.drop" else if count = 0 then items else suffix count items

let rec take_while test items () =
  match items () with
  | Cons (item, rest) when test item -> Cons (item, take_while test rest)
  | _ -> Nil

let rec drop_while test items () =
  match items () with Cons (item, rest) when test item -> drop_while test rest () | node -> node

let rec group same items () =
  match items () with
  | Nil -> Nil
  | Cons (first, rest) ->
      Cons (cons first (take_while (same first) rest), group same (drop_while (same first) rest))

(* Applies [wrap] to the sequence and to each of its tails. *)
let rec wrap_tails wrap items =
  wrap (fun () ->
      match items () with Cons (item, rest) -> Cons (item, wrap_tails wrap rest) | Nil -> Nil)

let memoize items =
  let remember compute =
    let node = lazy (compute ()) in
    fun () -> match node with (lazy node) -> node
  in
  wrap_tails remember items

let once items =
  let guard compute =
    let forced = ref false in
    fun () ->
      if !forced then raise Forced_twice;
      forced := true;
      compute ()
  in
  wrap_tails guard items

(* Two sequences *)

let rec map2 f left right () =
  match left () with
  | Nil -> Nil
  | Cons (x, left) -> (
      match right () with Cons (y, right) -> Cons (f x y, map2 f left right) | Nil -> Nil)

let zip left right = map2 (fun x y -> (x, y)) left right
let iter2 f left right = iter (fun () -> ()) (map2 f left right)

let fold_left2 f state left right =
  fold_left (fun state (x, y) -> f state x y) state (zip left right)

let for_all2 test left right = for_all (fun passed -> passed) (map2 test left right)
let exists2 test left right = exists (fun passed -> passed) (map2 test left right)

let rec compare order left right =
  let first = left () in
  match (first, right ()) with
  | Cons (x, left), Cons (y, right) ->
      let sign = order x y in
      if sign = 0 then compare order left right else sign
  | Nil, Nil -> 0
  | Nil, _ -> -1
  | _, Nil -> 1

let equal same left right = compare (fun x y -> if same x y then 0 else 1) left right = 0

let rec interleave first second () =
  match first () with Cons (item, rest) -> Cons (item, interleave second rest) | Nil -> second ()

let rec merge_nodes order left right =
  match (left, right) with
  | Cons (x, xs), Cons (y, ys) ->
      if order x y <= 0 then Cons (x, fun () -> merge_nodes order (xs ()) right)
      else Cons (y, fun () -> merge_nodes order left (ys ()))
  | Nil, node | node, Nil -> node

let sorted_merge order left right () =
  let first = left () in
  merge_nodes order first (right ())

(* Splitting *)

let unzip pairs = (map fst pairs, map snd pairs)
let split = unzip
let partition test items = (filter test items, filter (fun item -> not (test item)) items)

let partition_map f items =
  ( filter_map (fun item -> Either.find_left (f item)) items,
    filter_map (fun item -> Either.find_right (f item)) items )

(* Sequences of sequences *)

(* The heads and the tails of the rows that are not empty. *)
let first_column rows = unzip (filter_map uncons rows)

(* As OCaml does, it looks at the tails too before it ends, which a row with effects can tell. *)
let rec transpose rows () =
  let heads, tails = first_column rows in
  if is_empty heads && is_empty tails then Nil else Cons (heads, transpose tails)

(* The diagonals of a matrix, each of which is finite. The rows in [started] have lost the items
   of earlier diagonals, and each diagonal starts one more of [rows]. *)
let rec diagonals started rows () =
  let heads, tails = first_column started in
  match rows () with
  | Nil -> transpose started ()
  | Cons (row, rows) -> (
      match row () with
      | Cons (item, rest) -> Cons (cons item heads, diagonals (cons rest tails) rows)
      | Nil -> Cons (heads, diagonals tails rows))

let map_product f left right =
  concat (diagonals empty (map (fun x -> map (fun y -> f x y) right) left))

let product left right = map_product (fun x y -> (x, y)) left right

let singleton = return [@@since "5.4"]

let filteri test items =
  let rec from index items () =
    match items () with
    | Nil -> Nil
    | Cons (item, rest) ->
        if test index item then Cons (item, from (index + 1) rest) else from (index + 1) rest ()
  in
  from 0 items
[@@since "5.4"]
