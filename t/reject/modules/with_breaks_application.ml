module type S = sig module M : Set.OrderedType type t = Set.Make(M).t end
module type T = S with module M := String
module type U = S with type M.t := int
