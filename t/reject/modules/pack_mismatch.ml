module type S = sig val x : int end
let m =
  (module struct end : S)
