module M : sig end =
  functor (X : sig end) -> struct end
