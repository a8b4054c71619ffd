module F (X : sig end) (Y : sig val x : int end) = struct end
module M =
  F
   (struct end)
   (struct let x = "" end)
