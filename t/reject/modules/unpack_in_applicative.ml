module type S = sig type t end
let m = (module struct type t = int end : S)
module G (X : sig end) =
  (val m)
