module type A = sig val a : int end
module F : functor (X : sig end) -> sig end =
  functor (X : A) -> struct end
