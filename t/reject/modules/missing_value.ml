module type S = sig val x : int val y : int end
module M : S =
struct
  let x = 1
end
