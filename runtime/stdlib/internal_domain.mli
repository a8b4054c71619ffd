(** What a domain owns: its local values, and its last actions. *)

type t = Internal_thread.domain

val current : unit -> t
val is_main : unit -> bool

val child : id:int -> index:int -> t
(** A domain with its share of the current one's values. *)

(** {1 Local values} *)

type 'a key

val new_key : ?split_from_parent:('a -> 'a) -> (unit -> 'a) -> 'a key
val get : 'a key -> 'a
val set : 'a key -> 'a -> unit

(** The state of the library's own modules. *)
type state = Formatters | Generator | Groups | Rule | Failed_run | Scanners

val local : state -> (unit -> 'a) -> 'a
(** The current domain's, which it makes at first use. Each [state] goes with one type. *)

val own : state -> 'a -> (unit -> 'a) -> 'a
(** The same, but the main domain's is given. It costs a program without domains nothing. *)

(** {1 Ending} *)

val at_exit : (unit -> unit) -> unit
(** Adds an action for the end of the current domain, ahead of those added earlier. *)

val run_last_actions : t -> unit
