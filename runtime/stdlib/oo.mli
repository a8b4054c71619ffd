(** Operations on any object. *)

(** A new object with the same methods and the same values of its instance variables. *)
val copy : (< .. > as 'a) -> 'a

(** The integer that tells this object from all others. Objects are compared and hashed by it. *)
external id : < .. > -> int = "%field1"
