module F () = struct end
module A = struct end
module M =
  F
  (A)
