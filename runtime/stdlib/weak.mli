(** Arrays and sets that do not keep their items alive. A collection removes the items that
    nothing else reaches. *)

type !'a t

val create : int -> 'a t
val length : 'a t -> int
val set : 'a t -> int -> 'a option -> unit
val get : 'a t -> int -> 'a option

val get_copy : 'a t -> int -> 'a option
(** A shallow copy of the item. *)

val check : 'a t -> int -> bool
val fill : 'a t -> int -> int -> 'a option -> unit
val blit : 'a t -> int -> 'a t -> int -> int -> unit

module type S = sig
  type data
  type t

  val create : int -> t
  val clear : t -> unit

  val merge : t -> data -> data
  (** The equal item of the set, after adding this one if there is none. *)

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
  (** The number of buckets and of items; the sum, least, median and greatest of their lengths. *)
end

module Make (H : Hashtbl.HashedType) : S with type data = H.t
