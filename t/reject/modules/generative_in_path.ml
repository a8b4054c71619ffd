module F () = struct type t end
module A = struct end
type u =
  F(A).t
