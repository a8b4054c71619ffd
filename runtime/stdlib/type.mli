(** Evidence that two types are equal. *)

type (_, _) eq = Equal : ('a, 'a) eq

(** Identifiers, each of which stands for one type. *)
module Id : sig
  type !'a t

  val make : unit -> 'a t
  val uid : 'a t -> int

  val provably_equal : 'a t -> 'b t -> ('a, 'b) eq option
  (** [Some Equal] if both came from the same call of [make]. *)
end
