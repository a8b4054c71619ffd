(** Immutable lists. Every function works on lists of any length. A function argument is called on
    the items from first to last, except by the right folds. *)

type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

val length : 'a list -> int

val compare_lengths : 'a list -> 'b list -> int
(** Stops at the end of the shorter list. *)

val compare_length_with : 'a list -> int -> int
val is_empty : 'a list -> bool [@@after "4.13"]
val cons : 'a -> 'a list -> 'a list

val hd : 'a list -> 'a
(** [hd] and [tl] raise [Failure] on the empty list. *)

val tl : 'a list -> 'a list

val nth : 'a list -> int -> 'a
(** Counts from 0. Raises [Failure] past the end and [Invalid_argument] before the start. *)

val nth_opt : 'a list -> int -> 'a option
val rev : 'a list -> 'a list
val init : int -> (int -> 'a) -> 'a list
val append : 'a list -> 'a list -> 'a list

val rev_append : 'a list -> 'a list -> 'a list
(** The reverse of the first list, followed by the second. *)

val concat : 'a list list -> 'a list
val flatten : 'a list list -> 'a list
val equal : ('a -> 'a -> bool) -> 'a list -> 'a list -> bool

val compare : ('a -> 'a -> int) -> 'a list -> 'a list -> int
(** Dictionary order. *)

(** {1 Iterating} *)

val iter : ('a -> unit) -> 'a list -> unit
val iteri : (int -> 'a -> unit) -> 'a list -> unit
val map : ('a -> 'b) -> 'a list -> 'b list
val mapi : (int -> 'a -> 'b) -> 'a list -> 'b list
val rev_map : ('a -> 'b) -> 'a list -> 'b list
val filter_map : ('a -> 'b option) -> 'a list -> 'b list
val concat_map : ('a -> 'b list) -> 'a list -> 'b list
val fold_left_map : ('a -> 'b -> 'a * 'c) -> 'a -> 'b list -> 'a * 'c list
val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b list -> 'a
val fold_right : ('a -> 'b -> 'b) -> 'a list -> 'b -> 'b

(** {1 Two lists} These raise [Invalid_argument] on reaching the end of only one list. *)

val iter2 : ('a -> 'b -> unit) -> 'a list -> 'b list -> unit
val map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
val rev_map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
val fold_left2 : ('a -> 'b -> 'c -> 'a) -> 'a -> 'b list -> 'c list -> 'a
val fold_right2 : ('a -> 'b -> 'c -> 'c) -> 'a list -> 'b list -> 'c -> 'c
val for_all2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
val exists2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
val combine : 'a list -> 'b list -> ('a * 'b) list

(** {1 Searching} A name that ends in [q] compares with [==], and its twin with [compare]. *)

val for_all : ('a -> bool) -> 'a list -> bool
val exists : ('a -> bool) -> 'a list -> bool
val mem : 'a -> 'a list -> bool
val memq : 'a -> 'a list -> bool

val find : ('a -> bool) -> 'a list -> 'a
(** The first item that passes, or else [Not_found]. *)

val find_opt : ('a -> bool) -> 'a list -> 'a option
val find_index : ('a -> bool) -> 'a list -> int option [@@after "4.13"]
val find_map : ('a -> 'b option) -> 'a list -> 'b option
val find_mapi : (int -> 'a -> 'b option) -> 'a list -> 'b option [@@after "4.13"]

(** {1 Selecting} *)

val filter : ('a -> bool) -> 'a list -> 'a list
val find_all : ('a -> bool) -> 'a list -> 'a list
val filteri : (int -> 'a -> bool) -> 'a list -> 'a list

val take : int -> 'a list -> 'a list [@@after "4.13"]
(** [take] and [drop] accept a count past the end, but not a negative one. *)

val drop : int -> 'a list -> 'a list [@@after "4.13"]
val take_while : ('a -> bool) -> 'a list -> 'a list [@@after "4.13"]
val drop_while : ('a -> bool) -> 'a list -> 'a list [@@after "4.13"]

val partition : ('a -> bool) -> 'a list -> 'a list * 'a list
(** The items that pass, and the others. *)

val partition_map : ('a -> ('b, 'c) Either.t) -> 'a list -> 'b list * 'c list

(** {1 Lists of pairs} The first pair with a key is the one that counts. *)

val assoc : 'a -> ('a * 'b) list -> 'b
val assoc_opt : 'a -> ('a * 'b) list -> 'b option
val assq : 'a -> ('a * 'b) list -> 'b
val assq_opt : 'a -> ('a * 'b) list -> 'b option
val mem_assoc : 'a -> ('a * 'b) list -> bool
val mem_assq : 'a -> ('a * 'b) list -> bool
val remove_assoc : 'a -> ('a * 'b) list -> ('a * 'b) list
val remove_assq : 'a -> ('a * 'b) list -> ('a * 'b) list
val split : ('a * 'b) list -> 'a list * 'b list

(** {1 Sorting} The three sorts are one stable merge sort. *)

val sort : ('a -> 'a -> int) -> 'a list -> 'a list
val stable_sort : ('a -> 'a -> int) -> 'a list -> 'a list
val fast_sort : ('a -> 'a -> int) -> 'a list -> 'a list

val sort_uniq : ('a -> 'a -> int) -> 'a list -> 'a list
(** Keeps one of each group of equal items. *)

val merge : ('a -> 'a -> int) -> 'a list -> 'a list -> 'a list
(** Merges two sorted lists. On a tie the first list goes first. *)

(** {1 Sequences} *)

val to_seq : 'a list -> 'a Seq.t
val of_seq : 'a Seq.t -> 'a list

val singleton : 'a -> 'a list [@@since "5.4"]
