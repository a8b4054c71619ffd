module type S = sig type t end
let f (m : (module S with type t = 'a)) =
  let module M = (val m) in ()
