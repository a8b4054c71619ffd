(** Arrays that grow and shrink at the end. A bad index raises [Invalid_argument], and so does a
    traversal during which the length changes. *)

type !'a t

val create : unit -> 'a t
val make : int -> 'a -> 'a t
val init : int -> (int -> 'a) -> 'a t
val get : 'a t -> int -> 'a
val set : 'a t -> int -> 'a -> unit
val length : 'a t -> int
val is_empty : 'a t -> bool
val get_last : 'a t -> 'a
val find_last : 'a t -> 'a option
val copy : 'a t -> 'a t

(** {1 Adding} *)

val add_last : 'a t -> 'a -> unit
val append_array : 'a t -> 'a array -> unit
val append_list : 'a t -> 'a list -> unit
val append : 'a t -> 'a t -> unit
val append_seq : 'a t -> 'a Seq.t -> unit
val append_iter : 'a t -> (('a -> unit) -> 'x -> unit) -> 'x -> unit

val blit : src:'a t -> src_pos:int -> dst:'a t -> dst_pos:int -> len:int -> unit
(** The copy may run past the end of [dst], which then grows. *)

(** {1 Removing} *)

val pop_last_opt : 'a t -> 'a option

val pop_last : 'a t -> 'a
(** Raises [Not_found] if there is no item. *)

val remove_last : 'a t -> unit
val truncate : 'a t -> int -> unit
val clear : 'a t -> unit

(** {1 Iterating and searching} *)

val iter : ('a -> unit) -> 'a t -> unit
val iteri : (int -> 'a -> unit) -> 'a t -> unit
val map : ('a -> 'b) -> 'a t -> 'b t
val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t
val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc
val fold_right : ('a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
val filter : ('a -> bool) -> 'a t -> 'a t
val filter_map : ('a -> 'b option) -> 'a t -> 'b t
val exists : ('a -> bool) -> 'a t -> bool
val for_all : ('a -> bool) -> 'a t -> bool
val mem : 'a -> 'a t -> bool
val memq : 'a -> 'a t -> bool
val find_opt : ('a -> bool) -> 'a t -> 'a option
val find_index : ('a -> bool) -> 'a t -> int option
val find_map : ('a -> 'b option) -> 'a t -> 'b option
val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option
val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool

val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
(** By length, and then item by item. *)

(** {1 Converting} A reentrant sequence allows the length to change. *)

val of_array : 'a array -> 'a t
val to_array : 'a t -> 'a array
val of_list : 'a list -> 'a t
val to_list : 'a t -> 'a list
val of_seq : 'a Seq.t -> 'a t
val to_seq : 'a t -> 'a Seq.t
val to_seq_reentrant : 'a t -> 'a Seq.t
val to_seq_rev : 'a t -> 'a Seq.t
val to_seq_rev_reentrant : 'a t -> 'a Seq.t

(** {1 Capacity} The number of items that fit without growing. *)

val capacity : 'a t -> int
val ensure_capacity : 'a t -> int -> unit
val ensure_extra_capacity : 'a t -> int -> unit
val fit_capacity : 'a t -> unit

val set_capacity : 'a t -> int -> unit
(** Drops the items that no longer fit. *)

val reset : 'a t -> unit
(** Like [clear], and gives the memory back. *)

val for_all2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool [@@since "5.4"]
val exists2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool [@@since "5.4"]

val unsafe_to_iarray : capacity:int -> ('a t -> unit) -> 'a iarray [@@since "5.4"]
(** What the function adds to a new array of that capacity. *)
