(** Synchronous communication between threads, as in Concurrent ML. An event describes a
    communication, which takes place only when a thread synchronises on it. *)

type 'a channel
type +'a event

val new_channel : unit -> 'a channel

val send : 'a channel -> 'a -> unit event
(** It happens together with a [receive] on the same channel in another thread. *)

val receive : 'a channel -> 'a event
val always : 'a -> 'a event

val choose : 'a event list -> 'a event
(** Exactly one of them happens. *)

val wrap : 'a event -> ('a -> 'b) -> 'b event
(** Applies the function to the result. *)

val wrap_abort : 'a event -> (unit -> unit) -> 'a event
(** Calls the function after a synchronisation in which this event was not the one to happen. *)

val guard : (unit -> 'a event) -> 'a event
(** Makes the event afresh for each synchronisation. *)

val sync : 'a event -> 'a
(** Waits for the event to happen. *)

val select : 'a event list -> 'a

val poll : 'a event -> 'a option
(** Synchronises only if that needs no waiting. *)
