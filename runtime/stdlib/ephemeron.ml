(* Typed views of Obj.Ephemeron, and hash tables of them. *)

module type Untraversed = sig
  type key
  type !'a t

  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val length : 'a t -> int
  val stats : 'a t -> Hashtbl.statistics
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module type S = sig
  include Hashtbl.S [@@before "5.3"]
  include Untraversed [@@since "5.3"]

  val create : int -> 'a t [@@since "5.3"]  val clean : 'a t -> unit
  val stats_alive : 'a t -> Hashtbl.statistics
end

module type SeededS = sig
  include Hashtbl.SeededS [@@before "5.3"]
  include Untraversed [@@since "5.3"]

  val create : ?random:bool -> int -> 'a t [@@since "5.3"]  val clean : 'a t -> unit
  val stats_alive : 'a t -> Hashtbl.statistics
end

module Raw = Obj.Ephemeron

module GenHashTable = struct
  type equal = ETrue | EFalse | EDead

  module MakeSeeded (H : sig
    type t
    type 'a container

    val hash : int -> t -> int
    val equal : 'a container -> t -> equal
    val create : t -> 'a -> 'a container
    val get_key : 'a container -> t option
    val get_data : 'a container -> 'a option
    val set_key_data : 'a container -> t -> 'a -> unit
    val check_key : 'a container -> bool
  end) =
  struct
    (* The keys of the table underneath are the containers, with the hashes of their keys.
       A search is made with a probe, which matches the entries that pass its test. *)
    type key = H.t
    type !'a binding
    type entry = Entry of int * Obj.t | Probe of int * (Obj.t -> bool)

    module Table = Hashtbl.Make (struct
      type t = entry

      let hash (Entry (hash, _) | Probe (hash, _)) = hash

      let equal left right =
        match (left, right) with
        | Entry (hash, item), Probe (wanted, test) | Probe (wanted, test), Entry (hash, item) ->
            hash = wanted && test item
        | _ -> false
    end)

    type 'a t = { table : 'a binding Table.t; seed : int; mutable clean_at : int }

    external container : 'a binding -> 'a H.container = "%identity"
    external binding : 'a H.container -> 'a binding = "%identity"
    external entropy : unit -> int = "%system_entropy"

    let create ?(random = Hashtbl.is_randomized ()) size =
      let seed = if random then entropy () else 0 in
      { table = Table.create size; seed; clean_at = 2 * max size 16 }

    let clear t = Table.clear t.table
    let reset t = Table.reset t.table
    let copy t = { t with table = Table.copy t.table }
    let length t = Table.length t.table
    let stats t = Table.stats t.table

    let keep_if test t =
      Table.filter_map_inplace (fun _ b -> if test (container b) then Some b else None) t.table

    let clean t = keep_if H.check_key t

    let stats_alive t =
      let alive = copy t in
      clean alive;
      stats alive

    let probe_hashed hash key = Probe (hash, fun item -> H.equal (Obj.obj item) key = ETrue)
    let probe t key = probe_hashed (H.hash t.seed key) key

    let add_hashed t hash key data =
      if length t >= t.clean_at then begin
        clean t;
        t.clean_at <- max t.clean_at (2 * length t)
      end;
      let item = H.create key data in
      Table.add t.table (Entry (hash, Obj.repr item)) (binding item)

    let add t key data = add_hashed t (H.hash t.seed key) key data
    let remove t key = Table.remove t.table (probe t key)
    let mem t key = Table.mem t.table (probe t key)
    let data binding = H.get_data (container binding)
    let find_all t key = List.filter_map data (Table.find_all t.table (probe t key))
    let find_opt t key = Option.bind (Table.find_opt t.table (probe t key)) data
    let find t key = match find_opt t key with Some data -> data | None -> raise Not_found

    let replace t key data =
      let hash = H.hash t.seed key in
      match Table.find_opt t.table (probe_hashed hash key) with
      | Some binding -> H.set_key_data (container binding) key data
      | None -> add_hashed t hash key data

    let contents item =
      match (H.get_key item, H.get_data item) with
      | Some key, Some data -> Some (key, data)
      | _ -> None

    let filter_map_inplace f t =
      let update item =
        match contents item with
        | None -> false
        | Some (key, data) -> Option.is_some (Option.map (H.set_key_data item key) (f key data))
      in
      keep_if update t

    let fold f t state =
      let step _ binding state =
        match contents (container binding) with Some (key, data) -> f key data state | None -> state
      in
      Table.fold step t.table state

    let iter f t = fold (fun key data () -> f key data) t ()
    let to_seq t = Seq.filter_map (fun b -> contents (container b)) (Table.to_seq_values t.table)
    let to_seq_keys t = Seq.map fst (to_seq t)
    let to_seq_values t = Seq.map snd (to_seq t)
    let add_seq t bindings = Seq.iter (fun (key, data) -> add t key data) bindings
    let replace_seq t bindings = Seq.iter (fun (key, data) -> replace t key data) bindings

    let of_seq bindings =
      let t = create 16 in
      replace_seq t bindings;
      t
  end
end

(* What the three kinds of ephemeron share. Their keys are passed as a list, which is never flat. *)
module Common = struct
  let key e index = Obj.magic (Raw.get_key e index)
  let key_copy e index = Obj.magic (Raw.get_key_copy e index)
  let get_data e = Obj.magic (Raw.get_data e)
  let get_data_copy e = Obj.magic (Raw.get_data_copy e)
  let set_data e data = Raw.set_data e (Obj.repr data)
  let unset_data = Raw.unset_data
  let check_data = Raw.check_data
  let blit_data = Raw.blit_data

  let fill e keys data =
    List.iteri (Raw.set_key e) keys;
    set_data e data

  let of_keys keys data =
    let e = Raw.create (List.length keys) in
    fill e keys data;
    e

  let live_keys e =
    let keys = List.filter_map (Raw.get_key e) (List.init (Raw.length e) (fun index -> index)) in
    if List.length keys = Raw.length e then Some keys else None

  let has_keys keys e = Option.fold ~none:false ~some:(List.equal ( == ) keys) (live_keys e)
  let data_for keys e = if has_keys keys e then get_data e else None

  module Bucket = struct
    let make () = ref []
    let push bucket e = bucket := e :: !bucket
    let search bucket keys = List.find_map (data_for keys) !bucket
    let length bucket = List.length !bucket
    let clear bucket = bucket := []

    let rec without keys = function
      | [] -> []
      | e :: rest -> if has_keys keys e then rest else e :: without keys rest

    let drop bucket keys = bucket := without keys !bucket
  end

  module Table (Key : sig
    type t

    val equal : t -> t -> bool
    val hash : int -> t -> int
    val to_list : t -> Obj.t list
    val of_list : Obj.t list -> t
  end) =
  GenHashTable.MakeSeeded (struct
    type t = Key.t
    type 'a container = Raw.t

    let hash = Key.hash
    let create key data = of_keys (Key.to_list key) data
    let get_key e = Option.map Key.of_list (live_keys e)
    let get_data = get_data
    let set_key_data e key data = fill e (Key.to_list key) data
    let check_key e = Option.is_some (live_keys e)

    let equal e key : GenHashTable.equal =
      match get_key e with None -> EDead | Some own -> if Key.equal key own then ETrue else EFalse
  end)

  module Seeded (H : Hashtbl.HashedType) = struct
    include H

    let hash _ key = hash key
    let seeded_hash = hash [@@replacement]
  end

  (* The seeded hash has one name in every edition. *)
  module Key (H : Hashtbl.SeededHashedType) = struct
    include H

    let hash = seeded_hash [@@replacement]
  end

  module Unseeded (T : SeededS) = struct
    include T

    let create size = create ~random:false size
  end

  (* The weight of each key after the first in a combined hash. *)
  let hash_factor = 65599
end

module K1 = struct
  include Common

  type ('k, 'd) t = Raw.t

  let keys key = [ Obj.repr key ]
  let make key data = of_keys (keys key) data
  let query e key = data_for (keys key) e
  let create () = Raw.create 1
  let get_key e = key e 0
  let get_key_copy e = key_copy e 0
  let set_key e key = Raw.set_key e 0 (Obj.repr key)
  let unset_key e = Raw.unset_key e 0
  let check_key e = Raw.check_key e 0
  let blit_key source target = Raw.blit_key source 0 target 0 1

  module MakeSeeded (H : Hashtbl.SeededHashedType) = Table (struct
    include Key (H)

    let to_list = keys
    let of_list keys = Obj.obj (List.hd keys)
  end)

  module Make (H : Hashtbl.HashedType) = Unseeded (MakeSeeded (Seeded (H)))

  module Bucket = struct
    include Bucket

    type ('k, 'd) t = Raw.t list ref

    let add bucket key data = push bucket (of_keys (keys key) data)
    let remove bucket key = drop bucket (keys key)
    let find bucket key = search bucket (keys key)
  end
end

module K2 = struct
  include Common

  type ('k1, 'k2, 'd) t = Raw.t

  let keys first second = [ Obj.repr first; Obj.repr second ]
  let make first second data = of_keys (keys first second) data
  let query e first second = data_for (keys first second) e
  let create () = Raw.create 2
  let get_key1 e = key e 0
  let get_key2 e = key e 1
  let get_key1_copy e = key_copy e 0
  let get_key2_copy e = key_copy e 1
  let set_key1 e key = Raw.set_key e 0 (Obj.repr key)
  let set_key2 e key = Raw.set_key e 1 (Obj.repr key)
  let unset_key1 e = Raw.unset_key e 0
  let unset_key2 e = Raw.unset_key e 1
  let check_key1 e = Raw.check_key e 0
  let check_key2 e = Raw.check_key e 1
  let blit_key1 source target = Raw.blit_key source 0 target 0 1
  let blit_key2 source target = Raw.blit_key source 1 target 1 1
  let blit_key12 source target = Raw.blit_key source 0 target 0 2

  module MakeSeeded (H1 : Hashtbl.SeededHashedType) (H2 : Hashtbl.SeededHashedType) = Table (struct
    module H1 = Key (H1)
    module H2 = Key (H2)

    type t = H1.t * H2.t

    let equal (a1, a2) (b1, b2) = H1.equal a1 b1 && H2.equal a2 b2
    let hash seed (first, second) = H1.hash seed first + (H2.hash seed second * hash_factor)
    let to_list (first, second) = keys first second
    let of_list keys = (Obj.obj (List.nth keys 0), Obj.obj (List.nth keys 1))
  end)

  module Make (H1 : Hashtbl.HashedType) (H2 : Hashtbl.HashedType) =
    Unseeded (MakeSeeded (Seeded (H1)) (Seeded (H2)))

  module Bucket = struct
    include Bucket

    type ('k1, 'k2, 'd) t = Raw.t list ref

    let add bucket first second data = push bucket (of_keys (keys first second) data)
    let remove bucket first second = drop bucket (keys first second)
    let find bucket first second = search bucket (keys first second)
  end
end

module Kn = struct
  include Common

  type ('k, 'd) t = Raw.t

  let keys array = List.map Obj.repr (Array.to_list array)
  let make array data = of_keys (keys array) data
  let query e array = data_for (keys array) e
  let create = Raw.create
  let get_key = key
  let get_key_copy = key_copy
  let set_key e index key = Raw.set_key e index (Obj.repr key)
  let unset_key = Raw.unset_key
  let check_key = Raw.check_key
  let blit_key = Raw.blit_key

  module MakeSeeded (H : Hashtbl.SeededHashedType) = Table (struct
    module H = Key (H)

    type t = H.t array

    let equal left right =
      Array.length left = Array.length right && Array.for_all2 H.equal left right

    let hash seed array =
      Array.fold_left (fun sum key -> sum + (H.hash seed key * hash_factor)) 0 array

    let to_list = keys
    let of_list keys = Array.of_list (List.map Obj.obj keys)
  end)

  module Make (H : Hashtbl.HashedType) = Unseeded (MakeSeeded (Seeded (H)))

  module Bucket = struct
    include Bucket

    type ('k, 'd) t = Raw.t list ref

    let add bucket array data = push bucket (of_keys (keys array) data)
    let remove bucket array = drop bucket (keys array)
    let find bucket array = search bucket (keys array)
  end
end
