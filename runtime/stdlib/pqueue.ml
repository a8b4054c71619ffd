(* Priority queues, as binary heaps: no item is less than the one at [(index - 1) / 2]. *)

module type OrderedType = sig
  type t

  val compare : t -> t -> int
end

module type OrderedPolyType = sig
  type 'a t

  val compare : 'a t -> 'b t -> int
end

module type Min = sig
  type t
  type elt

  val create : unit -> t
  val length : t -> int
  val is_empty : t -> bool
  val add : t -> elt -> unit
  val add_iter : t -> ((elt -> unit) -> 'x -> unit) -> 'x -> unit
  val min_elt : t -> elt option
  val get_min_elt : t -> elt
  val pop_min : t -> elt option
  val remove_min : t -> unit
  val clear : t -> unit
  val copy : t -> t
  val of_array : elt array -> t
  val of_list : elt list -> t
  val of_iter : ((elt -> unit) -> 'x -> unit) -> 'x -> t
  val iter_unordered : (elt -> unit) -> t -> unit
  val fold_unordered : ('s -> elt -> 's) -> 's -> t -> 's
end

module type Max = sig
  type t
  type elt

  val create : unit -> t
  val length : t -> int
  val is_empty : t -> bool
  val add : t -> elt -> unit
  val add_iter : t -> ((elt -> unit) -> 'x -> unit) -> 'x -> unit
  val max_elt : t -> elt option
  val get_max_elt : t -> elt
  val pop_max : t -> elt option
  val remove_max : t -> unit
  val clear : t -> unit
  val copy : t -> t
  val of_array : elt array -> t
  val of_list : elt list -> t
  val of_iter : ((elt -> unit) -> 'x -> unit) -> 'x -> t
  val iter_unordered : (elt -> unit) -> t -> unit
  val fold_unordered : ('s -> elt -> 's) -> 's -> t -> 's
end

module type MinPoly = sig
  type 'a t
  type 'a elt

  val create : unit -> 'a t
  val length : 'a t -> int
  val is_empty : 'a t -> bool
  val add : 'a t -> 'a elt -> unit
  val add_iter : 'a t -> (('a elt -> unit) -> 'x -> unit) -> 'x -> unit
  val min_elt : 'a t -> 'a elt option
  val get_min_elt : 'a t -> 'a elt
  val pop_min : 'a t -> 'a elt option
  val remove_min : 'a t -> unit
  val clear : 'a t -> unit
  val copy : 'a t -> 'a t
  val of_array : 'a elt array -> 'a t
  val of_list : 'a elt list -> 'a t
  val of_iter : (('a elt -> unit) -> 'x -> unit) -> 'x -> 'a t
  val iter_unordered : ('a elt -> unit) -> 'a t -> unit
  val fold_unordered : ('s -> 'a elt -> 's) -> 's -> 'a t -> 's
end

module type MaxPoly = sig
  type 'a t
  type 'a elt

  val create : unit -> 'a t
  val length : 'a t -> int
  val is_empty : 'a t -> bool
  val add : 'a t -> 'a elt -> unit
  val add_iter : 'a t -> (('a elt -> unit) -> 'x -> unit) -> 'x -> unit
  val max_elt : 'a t -> 'a elt option
  val get_max_elt : 'a t -> 'a elt
  val pop_max : 'a t -> 'a elt option
  val remove_max : 'a t -> unit
  val clear : 'a t -> unit
  val copy : 'a t -> 'a t
  val of_array : 'a elt array -> 'a t
  val of_list : 'a elt list -> 'a t
  val of_iter : (('a elt -> unit) -> 'x -> unit) -> 'x -> 'a t
  val iter_unordered : ('a elt -> unit) -> 'a t -> unit
  val fold_unordered : ('s -> 'a elt -> 's) -> 's -> 'a t -> 's
end

module Heap (E : OrderedPolyType) = struct
  let create = Dynarray.create
  let length = Dynarray.length
  let is_empty = Dynarray.is_empty
  let clear = Dynarray.clear
  let copy = Dynarray.copy
  let iter_unordered = Dynarray.iter
  let fold_unordered = Dynarray.fold_left
  let precedes heap i j = E.compare (Dynarray.get heap i) (Dynarray.get heap j) < 0

  let swap heap i j =
    let item = Dynarray.get heap i in
    Dynarray.set heap i (Dynarray.get heap j);
    Dynarray.set heap j item

  let rec rise heap index =
    let parent = (index - 1) / 2 in
    if index > 0 && precedes heap index parent then (swap heap index parent; rise heap parent)

  let rec sink heap index =
    let left = (2 * index) + 1 in
    if left < length heap then
      let child = if left + 1 < length heap && precedes heap (left + 1) left then left + 1 else left in
      if precedes heap child index then (swap heap child index; sink heap child)

  let add heap item =
    Dynarray.add_last heap item;
    rise heap (length heap - 1)

  let add_iter heap iter source = iter (add heap) source
  let min_elt heap = if is_empty heap then None else Some (Dynarray.get heap 0)

  let get_min_elt heap =
    if is_empty heap then invalid_arg "empty priority queue" else Dynarray.get heap 0

  let remove_min heap =
    if not (is_empty heap) then begin
      swap heap 0 (length heap - 1);
      Dynarray.remove_last heap;
      sink heap 0
    end

  let pop_min heap =
    let least = min_elt heap in
    remove_min heap;
    least

  let of_iter iter source =
    let heap = create () in
    iter (Dynarray.add_last heap) source;
    for index = (length heap / 2) - 1 downto 0 do
      sink heap index
    done;
    heap

  let of_array items = of_iter Array.iter items
  let of_list items = of_iter List.iter items
end

module Reversed_heap (E : OrderedPolyType) = struct
  include Heap (struct
    type 'a t = 'a E.t

    let compare x y = E.compare y x
  end)

  let max_elt = min_elt
  let get_max_elt = get_min_elt
  let pop_max = pop_min
  let remove_max = remove_min
end

module Constant (E : OrderedType) = struct
  type 'a t = E.t

  let compare = E.compare
end

module MakeMin (E : OrderedType) = struct
  type t = E.t Dynarray.t

  include Heap (Constant (E))
end

module MakeMax (E : OrderedType) = struct
  type t = E.t Dynarray.t

  include Reversed_heap (Constant (E))
end

module MakeMinPoly (E : OrderedPolyType) = struct
  type 'a t = 'a E.t Dynarray.t

  include Heap (E)
end

module MakeMaxPoly (E : OrderedPolyType) = struct
  type 'a t = 'a E.t Dynarray.t

  include Reversed_heap (E)
end
