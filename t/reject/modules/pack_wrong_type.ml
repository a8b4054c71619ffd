module type S = sig type t end
let m : (module S with type t = int) =
  (module String)
