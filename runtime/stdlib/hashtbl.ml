(* Hash tables with a chain of bindings in each bucket, newest first. The layout is OCaml's, so
   that a marshalled table can be read by either. *)

type ('a, 'b) chain =
  | End
  | Binding of { mutable key : 'a; mutable data : 'b; mutable next : ('a, 'b) chain }

type ('a, 'b) t = {
  mutable count : int;
  mutable buckets : ('a, 'b) chain array;  (** its length is a power of two *)
  seed : int;
  mutable first_size : int;  (** negated while a traversal is under way *)
}

type statistics = {
  num_bindings : int;
  num_buckets : int;
  max_bucket_length : int;
  bucket_histogram : int array;
}

module type HashedType = sig
  type t
  val equal : t -> t -> bool
  val hash : t -> int
end

module type SeededHashedType = sig
  type t
  val equal : t -> t -> bool
  val hash : int -> t -> int [@@replaced]
  val seeded_hash : int -> t -> int [@@replacement]
end

module type S = sig
  type key
  type !'a t
  val create : int -> 'a t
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
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : _ t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module type SeededS = sig
  include S

  val create : ?random:bool -> int -> 'a t
end

external seeded_hash : int -> 'a -> int = "%hash_any"
external seeded_hash_param : int -> int -> int -> 'a -> int = "%hash"
external equivalent : 'a -> 'a -> bool = "%any_equivalent"
external is_int : 'a -> bool = "%is_int"
external getenv : string -> string option = "%system_getenv"
external find_char : string -> int -> char -> int = "%string_find"
external entropy : unit -> int = "%system_entropy"

let hash key = seeded_hash 0 key
let hash_param meaningful total key = seeded_hash_param meaningful total 0 key

let randomized =
  let asks = function Some settings -> find_char settings 0 'R' >= 0 | None -> false in
  ref (asks (match getenv "OCAMLRUNPARAM" with None -> getenv "CAMLRUNPARAM" | found -> found))

let randomize () = randomized := true
let is_randomized () = !randomized
let is_random = function Some random -> random | None -> !randomized

(* Another thread may have put in fewer buckets since the index was computed. *)
let[@inline] bucket (buckets : (_, _) chain array) index =
  if Internal_atomic.has_threads () then buckets.(index) else Array.unsafe_get buckets index

(* Stores a chain after [previous], or at the start of a bucket if that is [End]. *)
let[@inline] link buckets index previous chain =
  match previous with
  | Binding cell -> cell.next <- chain
  | End when Internal_atomic.has_threads () -> buckets.(index) <- chain
  | End -> Array.unsafe_set buckets index chain

let traverse table action =
  let size = table.first_size in
  table.first_size <- -abs size;
  match action () with
  | result ->
      table.first_size <- size;
      result
  | exception failure ->
      table.first_size <- size;
      raise failure

(* What needs neither hashing nor equality. *)
module Keyless = struct
  external max_block_size : unit -> int = "%max_wosize"

  let rec round_up size wanted =
    if size >= wanted || size > max_block_size () / 2 then size else round_up (2 * size) wanted

  let create ?random wanted =
    let size = round_up 16 wanted in
    let seed = if is_random random then entropy () else 0 in
    { count = 0; buckets = Array.make size End; seed; first_size = size }

  let length table = table.count

  let clear table =
    if table.count > 0 then Array.fill table.buckets 0 (Array.length table.buckets) End;
    table.count <- 0

  let reset table =
    let size = abs table.first_size in
    if Array.length table.buckets = size then clear table
    else begin
      table.count <- 0;
      table.buckets <- Array.make size End
    end

  let rec copy_chain = function
    | End -> End
    | Binding { key; data; next } -> Binding { key; data; next = copy_chain next }

  let copy table = { table with buckets = Array.map copy_chain table.buckets }

  let rec fold_from f buckets index chain state =
    match chain with
    | Binding { key; data; next } -> fold_from f buckets index next (f key data state)
    | End when index = Array.length buckets -> state
    | End -> fold_from f buckets (index + 1) (Array.unsafe_get buckets index) state

  let fold f table state = traverse table (fun () -> fold_from f table.buckets 0 End state)
  let iter f table = fold (fun key data () -> f key data) table ()

  (* [f] may change the table, so its buckets are looked up afresh. *)
  let rec filter_chain f table index previous chain =
    let link chain =
      match previous with Binding cell -> cell.next <- chain | End -> table.buckets.(index) <- chain
    in
    match chain with
    | End -> link End
    | Binding cell -> (
        let next = cell.next in
        match f cell.key cell.data with
        | None ->
            table.count <- table.count - 1;
            filter_chain f table index previous next
        | Some data ->
            link chain;
            cell.data <- data;
            filter_chain f table index chain next)

  let filter_map_inplace f table =
    let size = Array.length table.buckets in
    traverse table (fun () ->
        for index = 0 to size - 1 do
          filter_chain f table index End table.buckets.(index)
        done)

  let rec chain_length count = function End -> count | Binding b -> chain_length (count + 1) b.next

  let stats table =
    let lengths = Array.map (chain_length 0) table.buckets in
    let max_bucket_length = Array.fold_left max 0 lengths in
    let bucket_histogram = Array.make (max_bucket_length + 1) 0 in
    Array.iter (fun length -> bucket_histogram.(length) <- bucket_histogram.(length) + 1) lengths;
    let num_buckets = Array.length lengths in
    { num_bindings = table.count; num_buckets; max_bucket_length; bucket_histogram }

  let rec bindings_from buckets index chain () =
    match chain with
    | Binding { key; data; next } -> Seq.Cons ((key, data), bindings_from buckets index next)
    | End when index = Array.length buckets -> Seq.Nil
    | End -> bindings_from buckets (index + 1) (Array.unsafe_get buckets index) ()

  let to_seq table = bindings_from table.buckets 0 End
  let to_seq_keys table = Seq.map fst (to_seq table)
  let to_seq_values table = Seq.map snd (to_seq table)
end

(* The parameter of [key] lets one functor serve both the polymorphic tables and the others. *)
module Keyed (Key : sig
  type 'k key

  val equal : 'k key -> 'k key -> bool
  val hash : int -> 'k key -> int
end) =
struct
  include Keyless

  let[@inline] index_of table key = Key.hash table.seed key land (Array.length table.buckets - 1)

  let[@inline] chain_of table key =
    let index = index_of table key in
    bucket table.buckets index

  (* Spreads chains over the new, empty buckets of [table], keeping the order in each. *)
  let distribute table chains ~reuse =
    let buckets = table.buckets in
    let lasts = Array.make (Array.length buckets) End in
    let rec move = function
      | End -> ()
      | Binding old as chain ->
          let next = old.next in
          let index = Key.hash table.seed old.key land (Array.length buckets - 1) in
          let cell = if reuse then chain else Binding { old with next = End } in
          if reuse then old.next <- End;
          link buckets index (Array.unsafe_get lasts index) cell;
          Array.unsafe_set lasts index cell;
          move next
    in
    Array.iter move chains

  (* A traversal goes on over the old cells, so they are not reused while one is under way. *)
  let grow table =
    let chains = table.buckets in
    if Array.length chains <= max_block_size () / 2 then begin
      table.buckets <- Array.make (2 * Array.length chains) End;
      distribute table chains ~reuse:(table.first_size > 0)
    end

  let insert table index key data =
    let buckets = table.buckets in
    buckets.(index) <- Binding { key; data; next = buckets.(index) };
    table.count <- table.count + 1;
    if table.count > 2 * Array.length buckets then grow table

  let add table key data = insert table (index_of table key) key data

  (* The chain from the first binding of the key. A program's own equality can tell the order of
     its arguments, and OCaml's [find] passes them the other way round from the rest. *)
  let rec search key = function
    | Binding b when not (Key.equal key b.key) -> search key b.next
    | chain -> chain

  let rec search_flipped key = function
    | Binding b when not (Key.equal b.key key) -> search_flipped key b.next
    | chain -> chain

  let find table key =
    match search key (chain_of table key) with Binding b -> b.data | End -> raise Not_found

  let find_opt table key =
    match search key (chain_of table key) with Binding b -> Some b.data | End -> None

  let mem table key = search_flipped key (chain_of table key) != End

  let rec collect key chain =
    match search_flipped key chain with Binding b -> b.data :: collect key b.next | End -> []

  let find_all table key = collect key (chain_of table key)

  let replace table key data =
    let index = index_of table key in
    match search_flipped key (bucket table.buckets index) with
    | End -> insert table index key data
    | Binding b ->
        b.key <- key;
        b.data <- data

  let rec unlink table index key previous = function
    | End -> ()
    | Binding b when Key.equal b.key key ->
        table.count <- table.count - 1;
        link table.buckets index previous b.next
    | Binding b as chain -> unlink table index key chain b.next

  let remove table key =
    let index = index_of table key in
    unlink table index key End (bucket table.buckets index)

  let add_seq table bindings = Seq.iter (fun (key, data) -> add table key data) bindings
  let replace_seq table bindings = Seq.iter (fun (key, data) -> replace table key data) bindings

  let of_seq bindings =
    let table = create 16 in
    replace_seq table bindings;
    table
end

include Keyed (struct
  type 'k key = 'k

  let[@inline] equal left right = left == right || ((not (is_int left)) && equivalent left right)
  let hash = seeded_hash
end)

let rebuild ?random table =
  let seed = if is_random random then entropy () else table.seed in
  let twin = { table with seed; buckets = Array.make (Array.length table.buckets) End } in
  distribute twin table.buckets ~reuse:false;
  twin

module MakeSeeded (H : SeededHashedType) = struct
  type key = H.t
  type nonrec 'a t = (key, 'a) t

  include Keyed (struct
    type 'k key = H.t

    let equal = H.equal
    let hash = H.hash [@@replaced]
    let hash = H.seeded_hash [@@replacement]
  end)
end

module Make (H : HashedType) = struct
  include MakeSeeded (struct
    type t = H.t

    let equal = H.equal
    let hash _ key = H.hash key
    let seeded_hash = hash [@@replacement]
  end)

  let create wanted = create ~random:false wanted
end
