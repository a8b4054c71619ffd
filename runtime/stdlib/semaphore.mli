(** Semaphores: counts of permits that a thread can wait for. *)

module Counting : sig
  type t

  val make : int -> t
  (** Raises [Invalid_argument] for a negative count. *)

  val release : t -> unit
  (** Adds a permit. Raises [Sys_error] if there are [max_int] already. *)

  val acquire : t -> unit
  (** Waits for a permit, and takes it. *)

  val try_acquire : t -> bool
  val get_value : t -> int
end

(** The same, with at most one permit. *)
module Binary : sig
  type t

  val make : bool -> t
  val release : t -> unit
  val acquire : t -> unit
  val try_acquire : t -> bool
end
