module type S = sig module M : sig type t end module A = M end
module type T =
  S with type M.t := int
