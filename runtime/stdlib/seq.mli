(** Sequences, whose items are computed on demand and again on each traversal. *)

type 'a t = unit -> 'a node
and +'a node = Nil | Cons of 'a * 'a t

(** {1 Making} *)

val empty : 'a t
val return : 'a -> 'a t
val cons : 'a -> 'a t -> 'a t
val init : int -> (int -> 'a) -> 'a t [@@after "4.13"]

val unfold : ('b -> ('a * 'b) option) -> 'b -> 'a t
(** The function gives an item and the next state, or [None] at the end. *)

val repeat : 'a -> 'a t [@@after "4.13"]
val forever : (unit -> 'a) -> 'a t [@@after "4.13"]
val cycle : 'a t -> 'a t [@@after "4.13"]

val iterate : ('a -> 'a) -> 'a -> 'a t [@@after "4.13"]
(** [x], [f x], [f (f x)] and so on. *)

val ints : int -> int t [@@after "4.13"]

(** {1 Consuming} These run the sequence at once, as far as they need. *)

val is_empty : 'a t -> bool [@@after "4.13"]
val uncons : 'a t -> ('a * 'a t) option [@@after "4.13"]
val length : 'a t -> int [@@after "4.13"]
val iter : ('a -> unit) -> 'a t -> unit
val iteri : (int -> 'a -> unit) -> 'a t -> unit [@@after "4.13"]
val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b t -> 'a
val fold_lefti : ('a -> int -> 'b -> 'a) -> 'a -> 'b t -> 'a [@@after "4.13"]
val for_all : ('a -> bool) -> 'a t -> bool [@@after "4.13"]
val exists : ('a -> bool) -> 'a t -> bool [@@after "4.13"]
val find : ('a -> bool) -> 'a t -> 'a option [@@after "4.13"]
val find_index : ('a -> bool) -> 'a t -> int option [@@after "4.13"]
val find_map : ('a -> 'b option) -> 'a t -> 'b option [@@after "4.13"]
val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option [@@after "4.13"]
val equal : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool [@@after "4.13"]
val compare : ('a -> 'b -> int) -> 'a t -> 'b t -> int [@@after "4.13"]

(** {1 Transforming} These run nothing until the result is consumed. *)

val map : ('a -> 'b) -> 'a t -> 'b t
val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t [@@after "4.13"]
val filter : ('a -> bool) -> 'a t -> 'a t
val filter_map : ('a -> 'b option) -> 'a t -> 'b t

val scan : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b t [@@after "4.13"]
(** Every state of a left fold, starting with the first. *)

val take : int -> 'a t -> 'a t [@@after "4.13"]
val drop : int -> 'a t -> 'a t [@@after "4.13"]
val take_while : ('a -> bool) -> 'a t -> 'a t [@@after "4.13"]
val drop_while : ('a -> bool) -> 'a t -> 'a t [@@after "4.13"]

val group : ('a -> 'a -> bool) -> 'a t -> 'a t t [@@after "4.13"]
(** The runs of equal neighbours. *)

val memoize : 'a t -> 'a t [@@after "4.13"]
(** Computes each item at most once. *)

exception Forced_twice [@@after "4.13"]

val once : 'a t -> 'a t [@@after "4.13"]
(** Raises [Forced_twice] on a second request for any item. *)

val transpose : 'a t t -> 'a t t [@@after "4.13"]
val append : 'a t -> 'a t -> 'a t
val concat : 'a t t -> 'a t
val flat_map : ('a -> 'b t) -> 'a t -> 'b t
val concat_map : ('a -> 'b t) -> 'a t -> 'b t

(** {1 Two sequences in step} These stop at the end of the shorter. *)

val zip : 'a t -> 'b t -> ('a * 'b) t [@@after "4.13"]
val map2 : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t [@@after "4.13"]
val iter2 : ('a -> 'b -> unit) -> 'a t -> 'b t -> unit [@@after "4.13"]
val fold_left2 : ('a -> 'b -> 'c -> 'a) -> 'a -> 'b t -> 'c t -> 'a [@@after "4.13"]
val for_all2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool [@@after "4.13"]
val exists2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool [@@after "4.13"]

(** {1 Combining} *)

val interleave : 'a t -> 'a t -> 'a t [@@after "4.13"]
val sorted_merge : ('a -> 'a -> int) -> 'a t -> 'a t -> 'a t [@@after "4.13"]

val product : 'a t -> 'b t -> ('a * 'b) t [@@after "4.13"]
(** Every pair, by diagonals, so that both sequences may be infinite. *)

val map_product : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t [@@after "4.13"]

(** {1 Splitting} Each of the two results runs the argument by itself. *)

val unzip : ('a * 'b) t -> 'a t * 'b t [@@after "4.13"]
val split : ('a * 'b) t -> 'a t * 'b t [@@after "4.13"]
val partition : ('a -> bool) -> 'a t -> 'a t * 'a t [@@after "4.13"]
val partition_map : ('a -> ('b, 'c) Either.t) -> 'a t -> 'b t * 'c t [@@after "4.13"]

(** {1 Dispensers} A dispenser gives the next item at each call. *)

val of_dispenser : (unit -> 'a option) -> 'a t [@@after "4.13"]
val to_dispenser : 'a t -> unit -> 'a option [@@after "4.13"]

val singleton : 'a -> 'a t [@@since "5.4"]
val filteri : (int -> 'a -> bool) -> 'a t -> 'a t [@@since "5.4"]
