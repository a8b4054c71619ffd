module type T = sig type t val x : t end
module F (X : T) (Y : T) : T with type t = X.t =
  struct type t = X.t let x = Y.x end
