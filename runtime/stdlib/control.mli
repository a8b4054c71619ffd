(** The classic control operators. Their continuations can be resumed any number of times.

    Each operator names the [reset] that bounds its continuation. Used outside that [reset], it
    raises [Effect.Unhandled]. *)

(** Stands for one call of [reset], whose result is an ['r]. *)
type 'r prompt

val reset : ('r prompt -> 'r) -> 'r

(** [shift prompt f] removes the computation as far as the [reset], and runs [f] in its place. [f]
    receives what was removed, as a function. *)
val shift : 'r prompt -> (('a -> 'r) -> 'r) -> 'a

(** The rest of a computation, which waits for an ['a]. *)
type 'a cont

(** [callcc prompt f] calls [f] on the current continuation, which stays in place. *)
val callcc : 'r prompt -> ('a cont -> 'a) -> 'a

(** Abandons the current continuation, without raising in it, for the given one. *)
val throw : 'a cont -> 'a -> 'b
