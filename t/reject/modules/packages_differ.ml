module type A = sig val x : int val y : int end
module type B = sig val y : int val x : int end
let f (m : (module A)) : (module B) =
  m
