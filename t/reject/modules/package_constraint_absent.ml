module type S = sig end
type t =
  (module S with type t = int)
