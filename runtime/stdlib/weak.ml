(* Weak arrays and weak hash sets. *)

type 'a t = 'a Internal_weak.t array

let create size =
  if size < 0 || size > Obj.Ephemeron.max_ephe_length then invalid_arg "Weak.create";
  Array.make size (Internal_weak.unset ())

let length = Array.length

let check_range caller array start count =
  if start < 0 || count < 0 || count > length array - start then invalid_arg caller

let slot caller array index =
  check_range caller array index 1;
  Array.unsafe_get array index

let get array index = Internal_weak.get (slot "Weak.get" array index)
let get_copy array index = Internal_weak.get_copy (slot "Weak.get_copy" array index)
let check array index = Internal_weak.check (slot "Weak.check" array index)

let store caller array start count item =
  check_range caller array start count;
  Array.fill array start count
    (match item with Some item -> Internal_weak.make item | None -> Internal_weak.unset ())

let set array index item = store "Weak.set" array index 1 item
let fill array start count item = store "Weak.fill" array start count item

let blit source source_start target target_start count =
  check_range "Weak.blit" source source_start count;
  check_range "Weak.blit" target target_start count;
  Array.blit source source_start target target_start count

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

module Make (H : Hashtbl.HashedType) = struct
  type data = H.t
  type entry = { hash : int; reference : data Internal_weak.t }

  (* A bucket lists its entries from the newest. [entries] counts the dead ones too. *)
  type t = { mutable buckets : entry list array; mutable entries : int }

  let create size = { buckets = Array.make (max size 7) []; entries = 0 }
  let index_of set hash = hash land max_int mod Array.length set.buckets
  let is_alive entry = Internal_weak.check entry.reference
  let items bucket = List.filter_map (fun entry -> Internal_weak.get entry.reference) bucket

  let clear set =
    Array.fill set.buckets 0 (Array.length set.buckets) [];
    set.entries <- 0

  let fold f set state =
    Array.fold_right (fun bucket state -> List.fold_right f (items bucket) state) set.buckets state

  let iter f set = Array.iter (fun bucket -> List.iter f (List.rev (items bucket))) set.buckets
  let count set = fold (fun _ count -> count + 1) set 0

  let insert set entry =
    let index = index_of set entry.hash in
    set.buckets.(index) <- entry :: set.buckets.(index);
    set.entries <- set.entries + 1

  (* Drops the dead entries, and grows so that the next sweep is as far away as this one costs. *)
  let sweep set =
    let old = set.buckets in
    set.buckets <- Array.make (max (Array.length old) (count set + 1)) [];
    set.entries <- 0;
    let keep entry = if is_alive entry then insert set entry in
    Array.iter (fun bucket -> List.iter keep (List.rev bucket)) old

  let add_hashed set hash item =
    if set.entries > 4 * Array.length set.buckets then sweep set;
    insert set { hash; reference = Internal_weak.make item }

  let add set item = add_hashed set (H.hash item) item

  let matching hash item entry =
    match if entry.hash = hash then Internal_weak.get entry.reference else None with
    | Some other as found when H.equal other item -> found
    | _ -> None

  let oldest_first set hash = List.rev set.buckets.(index_of set hash)
  let find_hashed set hash item = List.find_map (matching hash item) (oldest_first set hash)
  let find_opt set item = find_hashed set (H.hash item) item
  let find set item = match find_opt set item with Some found -> found | None -> raise Not_found
  let mem set item = Option.is_some (find_opt set item)

  let find_all set item =
    let hash = H.hash item in
    List.filter_map (matching hash item) set.buckets.(index_of set hash)

  let merge set item =
    let hash = H.hash item in
    match find_hashed set hash item with
    | Some found -> found
    | None ->
        add_hashed set hash item;
        item

  let remove set item =
    let hash = H.hash item in
    let index = index_of set hash and is_match entry = Option.is_some (matching hash item entry) in
    match List.find_opt is_match (oldest_first set hash) with
    | None -> ()
    | Some entry ->
        set.buckets.(index) <- List.filter (( != ) entry) set.buckets.(index);
        set.entries <- set.entries - 1

  let stats set =
    let lengths = Array.map List.length set.buckets and size = Array.length set.buckets in
    Array.sort compare lengths;
    (size, count set, set.entries, lengths.(0), lengths.(size / 2), lengths.(size - 1))
end
