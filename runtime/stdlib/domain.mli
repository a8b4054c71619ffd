(** Domains, each with threads and local values of its own. *)

type !'a t
type id = private int

val spawn : (unit -> 'a) -> 'a t
(** No effect leaves the new domain. Raises [Failure] if the system refuses another thread. *)

val join : 'a t -> 'a
(** Waits for the domain to end, and gives its result or raises its exception. *)

val get_id : 'a t -> id
val self : unit -> id

val self_index : unit -> int
(** A small number that no other running domain has. *)

val is_main_domain : unit -> bool

val recommended_domain_count : unit -> int
(** The number of cores that the program may use, or 1 if its domains take turns. *)

val cpu_relax : unit -> unit
(** For a loop that waits: lets another thread have the core. *)

val before_first_spawn : (unit -> unit) -> unit
(** Raises [Invalid_argument] if a domain has been spawned. *)

val at_exit : (unit -> unit) -> unit
(** Adds an action for the end of the current domain, ahead of those added earlier. *)

(** Variables that have a value in each domain. *)
module DLS : sig
  type 'a key = 'a Internal_domain.key

  val new_key : ?split_from_parent:('a -> 'a) -> (unit -> 'a) -> 'a key
  (** The last argument makes a domain's value when it is first read. With [split_from_parent],
      [spawn] makes it from the parent's. *)

  val get : 'a key -> 'a
  val set : 'a key -> 'a -> unit
end
