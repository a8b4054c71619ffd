module type S = sig type t end
let m : (module S with type t = _) =
  (module struct type t = A end)
