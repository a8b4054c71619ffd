(** Pseudo-random numbers, not fit for cryptography. A seed gives the same numbers as in OCaml 4.13,
    or as in the version that [--ocaml] names.
    A bound is exclusive and must be positive; a range includes both its ends. *)

val init : int -> unit
val full_init : int array -> unit

val self_init : unit -> unit
(** Takes a seed from the system. *)

val bits : unit -> int
(** 30 bits. *)

val int : int -> int
(** The bound is below 2{^ 30}; [full_int] takes any. *)

val full_int : int -> int
val int32 : int32 -> int32
val nativeint : nativeint -> nativeint
val int64 : int64 -> int64
val float : float -> float
val bool : unit -> bool
val bits32 : unit -> int32 [@@after "4.13"]
val bits64 : unit -> int64 [@@after "4.13"]
val nativebits : unit -> nativeint [@@after "4.13"]
val int_in_range : min:int -> max:int -> int [@@after "4.13"]
val int32_in_range : min:int32 -> max:int32 -> int32 [@@after "4.13"]
val int64_in_range : min:int64 -> max:int64 -> int64 [@@after "4.13"]
val nativeint_in_range : min:nativeint -> max:nativeint -> nativeint [@@after "4.13"]

(** The same functions on a generator of one's own. *)
module State : sig
  type t

  val make : int array -> t
  val make_self_init : unit -> t
  val copy : t -> t
  val bits : t -> int
  val int : t -> int -> int
  val full_int : t -> int -> int
  val int32 : t -> int32 -> int32
  val nativeint : t -> nativeint -> nativeint
  val int64 : t -> int64 -> int64
  val float : t -> float -> float
  val bool : t -> bool
  val bits32 : t -> int32 [@@after "4.13"]
  val bits64 : t -> int64 [@@after "4.13"]
  val nativebits : t -> nativeint [@@after "4.13"]
  val int_in_range : t -> min:int -> max:int -> int [@@after "4.13"]
  val int32_in_range : t -> min:int32 -> max:int32 -> int32 [@@after "4.13"]
  val int64_in_range : t -> min:int64 -> max:int64 -> int64 [@@after "4.13"]
  val nativeint_in_range : t -> min:nativeint -> max:nativeint -> nativeint [@@after "4.13"]

  val split : t -> t [@@after "4.13"]
  (** A new generator, seeded from this one. *)

  val to_binary_string : t -> string [@@after "4.13"]
  val of_binary_string : string -> t [@@after "4.13"]
end

val get_state : unit -> State.t
(** A copy of the default generator. *)

val set_state : State.t -> unit
val split : unit -> State.t [@@after "4.13"]
