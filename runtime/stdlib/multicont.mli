(** Continuations that are resumed more than once. A clone has its own copy of the suspended calls,
    and shares everything on the heap with the original. *)

module Deep : sig
  open Effect.Deep

  (** A continuation that can be resumed any number of times. *)
  type ('a, 'b) resumption

  (** Uses up the continuation. *)
  val promote : ('a, 'b) continuation -> ('a, 'b) resumption

  (** A new one-shot continuation. The resumption stays usable. *)
  val demote : ('a, 'b) resumption -> ('a, 'b) continuation

  val resume : ('a, 'b) resumption -> 'a -> 'b

  (** Resumes by raising the exception. *)
  val abort : ('a, 'b) resumption -> exn -> 'b

  (** @raise Effect.Continuation_already_resumed if it has been used up. *)
  val clone_continuation : ('a, 'b) continuation -> ('a, 'b) continuation

  (** Uses up the continuation without running any of it. *)
  val drop_continuation : ('a, 'b) continuation -> unit
end

(** The same for shallow handlers. *)
module Shallow : sig
  open Effect.Shallow

  type ('a, 'b) resumption

  val promote : ('a, 'b) continuation -> ('a, 'b) resumption
  val demote : ('a, 'b) resumption -> ('a, 'b) continuation
  val resume_with : ('c, 'a) resumption -> 'c -> ('a, 'b) handler -> 'b
  val abort_with : ('c, 'a) resumption -> exn -> ('a, 'b) handler -> 'b
  val clone_continuation : ('a, 'b) continuation -> ('a, 'b) continuation
  val drop_continuation : ('a, 'b) continuation -> unit
end
