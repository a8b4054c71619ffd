(** What the library needs in order to be right beside other threads. This module depends on no
    other, not even Stdlib. *)

(** Facts about the whole program, which the compiler replaces with constants. Code that they guard
    costs other programs nothing. A program with domains has threads too. *)

external has_threads : unit -> bool = "%program_has_threads"
external has_domains : unit -> bool = "%program_has_domains"

(** Each of these acts on the first field of a block in one step, and is for a program with threads.
*)

external get : 'block -> 'a = "%atomic_get"
external exchange : 'block -> 'a -> 'a = "%atomic_exchange"
external replace : 'block -> 'a -> 'a -> bool = "%atomic_replace"
external add : 'block -> int -> int = "%atomic_add"

val update : 'block -> ('a -> 'a) -> unit
(** Changes the first field by a function, which may be called more than once. *)
