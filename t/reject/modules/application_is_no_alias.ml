module F (X : sig type t end) = struct type t = W of X.t module G (Y : sig type t end) = struct type u = P of X.t * Y.t end end
module A = F (Int)
module B = A.G (String)
let x : F(Int).G(String).u = B.P (1, "")
module C = F (F (Int))
let y : F(F(Int)).t = C.W (A.W 1)
let z : F(A).t = y
