module A = struct type t = T end
module B : module type of A = struct type t = T end
let x : A.t =
  (B.T : B.t)
