(** Mutable priority queues. Adding and removing take logarithmic time, and building a whole queue
    linear time. Items of one priority come out in no particular order. On an empty queue
    [get_min_elt] raises [Invalid_argument], and [remove_min] does nothing. *)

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

module MakeMin (E : OrderedType) : Min with type elt := E.t
module MakeMax (E : OrderedType) : Max with type elt := E.t
module MakeMinPoly (E : OrderedPolyType) : MinPoly with type 'a elt := 'a E.t
module MakeMaxPoly (E : OrderedPolyType) : MaxPoly with type 'a elt := 'a E.t
