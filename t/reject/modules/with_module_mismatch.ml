module type S = sig module M : sig val x : int end end
module A = struct end
module type T =
  S with module M = A
