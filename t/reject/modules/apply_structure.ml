module A = struct end
module M =
  A
   (A)
