module F : functor (X : sig end) -> sig end =
  functor () -> struct end
