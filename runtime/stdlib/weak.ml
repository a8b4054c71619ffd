(* Weak arrays and weak hash sets. *)

type 'a t = 'a Internal_weak.t

let create size = Internal_weak.create "Weak.create" size
let length = Internal_weak.length
let slot caller array index = Internal_weak.keys caller array index 1
let get array index = Internal_weak.get array (slot "Weak.get" array index)
let get_copy array index = Internal_weak.get_copy array (slot "Weak.get_copy" array index)
let check array index = Internal_weak.check array (slot "Weak.check" array index)

let store array slot = function
  | Some item -> Internal_weak.set array slot item
  | None -> Internal_weak.unset array slot

let set array index item = store array (slot "Weak.set" array index) item

let fill array start count item =
  let first = Internal_weak.keys "Weak.fill" array start count in
  for slot = first to first + count - 1 do
    store array slot item
  done

let blit source from target onto count =
  Internal_weak.blit_keys "Weak.blit" source from target onto count

module type S = sig
  type data
  type t
  val create : int -> t
  val clear : t -> unit
  val merge : t -> data -> data
  val add : t -> data -> unit
  val remove : t -> data -> unit
  val find : t -> data -> data
  val find_opt : t -> data -> data option
  val find_all : t -> data -> data list
  val mem : t -> data -> bool
  val iter : (data -> unit) -> t -> unit
  val fold : (data -> 'a -> 'a) -> t -> 'a -> 'a
  val count : t -> int
  val stats : t -> int * int * int * int * int * int
end

(* The sizes of buckets and of the table follow OCaml's, since they decide the order of [iter]. *)
module Make (H : Hashtbl.HashedType) = struct
  type data = H.t
  type bucket = { items : data t; hashes : int array }

  (* The halves of the buckets are stored apart, which spares each search a miss of the cache. *)
  type buckets = { all_items : data t array; all_hashes : int array array }

  type t = {
    mutable buckets : buckets;
    mutable long_buckets : int;  (** how many have more than [short] places *)
    mutable next_to_trim : int;
  }

  let short = 7
  let larger size = (3 * size / 2) + 3
  let smaller size = ((2 * (size - 3)) + 2) / 3
  let no_items () = Internal_weak.create "Weak.Make" 0
  let width buckets = Array.length buckets.all_hashes

  let[@inline] nth buckets index =
    { items = buckets.all_items.(index); hashes = buckets.all_hashes.(index) }

  let places bucket = Array.length bucket.hashes
  let is_used bucket place = check bucket.items place
  let index_of set hash = hash land max_int mod width set.buckets

  let create size =
    let count = min (max size short) Internal_weak.max_keys in
    let all_items = Array.make count (no_items ()) and all_hashes = Array.make count [||] in
    { buckets = { all_items; all_hashes }; long_buckets = 0; next_to_trim = 0 }

  let clear set =
    Array.fill set.buckets.all_hashes 0 (width set.buckets) [||];
    Array.fill set.buckets.all_items 0 (width set.buckets) (no_items ());
    set.long_buckets <- 0

  let fold_bucket f state bucket =
    let rec from place state =
      if place = places bucket then state
      else from (place + 1) (match get bucket.items place with Some x -> f x state | None -> state)
    in
    from 0 state

  let iter_buckets f buckets = for index = 0 to width buckets - 1 do f (nth buckets index) done

  let fold f { buckets; _ } state =
    let rec from index state =
      if index < 0 then state else from (index - 1) (fold_bucket f state (nth buckets index))
    in
    from (width buckets - 1) state

  let iter f set = iter_buckets (fold_bucket (fun item () -> f item) ()) set.buckets
  let count set = fold (fun _ count -> count + 1) set 0

  (* Adding *)

  let move source from target onto =
    blit source.items from target.items onto 1;
    target.hashes.(onto) <- source.hashes.(from)

  let rec free_place bucket place =
    if place < places bucket && is_used bucket place then free_place bucket (place + 1) else place

  let resize_bucket set index size =
    let old = nth set.buckets index in
    let items = Internal_weak.create "Weak.Make" size and hashes = Array.make size 0 in
    if places old > 0 then blit old.items 0 items 0 (min size (places old));
    Array.blit old.hashes 0 hashes 0 (min size (places old));
    set.buckets.all_items.(index) <- items;
    set.buckets.all_hashes.(index) <- hashes;
    let change = Bool.to_int (size > short) - Bool.to_int (places old > short) in
    set.long_buckets <- set.long_buckets + change

  (* Gives one bucket its previous size, if its items fit. *)
  let trim set =
    let index = set.next_to_trim in
    let bucket = nth set.buckets index in
    let size = smaller (places bucket) in
    if fold_bucket (fun _ count -> count + 1) 0 bucket <= size then begin
      for place = places bucket - 1 downto size do
        if is_used bucket place then move bucket place bucket (free_place bucket 0)
      done;
      resize_bucket set index size
    end;
    set.next_to_trim <- (index + 1) mod width set.buckets

  let rec insert set item hash =
    let index = index_of set hash and were_long = set.long_buckets in
    let place = free_place (nth set.buckets index) 0 in
    if place = places (nth set.buckets index) then resize_bucket set index (larger place);
    let bucket = nth set.buckets index in
    store bucket.items (slot "Weak.Make" bucket.items place) item;
    bucket.hashes.(place) <- hash;
    if set.long_buckets > were_long then begin
      trim set;
      trim set;
      trim set;
      let count = width set.buckets in
      if set.long_buckets > count / 2 && count < Internal_weak.max_keys then grow set
    end

  and grow set =
    let next = create (larger (width set.buckets)) in
    let carry bucket place hash =
      match get bucket.items place with Some _ as item -> insert next item hash | None -> ()
    in
    iter_buckets (fun bucket -> Array.iteri (carry bucket) bucket.hashes) set.buckets;
    set.buckets <- next.buckets;
    set.long_buckets <- next.long_buckets

  let add set item = insert set (Some item) (H.hash item)

  (* Searching *)

  (* The first place from [place] on that holds an equal item, and that item. *)
  let rec search bucket hash item place =
    if place = places bucket then None
    else if bucket.hashes.(place) <> hash then search bucket hash item (place + 1)
    else
      match get bucket.items place with
      | Some other when H.equal other item -> Some (place, other)
      | _ -> search bucket hash item (place + 1)

  let[@inline] locate set item answer =
    let hash = H.hash item in
    let bucket = nth set.buckets (index_of set hash) in
    answer bucket hash (search bucket hash item 0)

  let find_opt set item = locate set item (fun _ _ found -> Option.map snd found)
  let find set item = match find_opt set item with Some found -> found | None -> raise Not_found
  let mem set item = Option.is_some (find_opt set item)

  let find_all set item =
    let rec gather later bucket hash = function
      | Some (place, found) ->
          gather (found :: later) bucket hash (search bucket hash item (place + 1))
      | None -> later
    in
    locate set item (gather [])

  let merge set item =
    locate set item (fun _ hash -> function
      | Some (_, found) -> found
      | None ->
          insert set (Some item) hash;
          item)

  let remove set item =
    locate set item (fun bucket _ -> Option.iter (fun (place, _) -> fill bucket.items place 1 None))

  let stats set =
    let sizes = Array.map Array.length set.buckets.all_hashes and length = width set.buckets in
    Array.sort compare sizes;
    let total = Array.fold_left ( + ) 0 sizes in
    (length, count set, total, sizes.(0), sizes.(length / 2), sizes.(length - 1))
end
