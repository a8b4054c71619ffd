module M : sig type t = private int end = struct type t = int end
let x =
  (1 :> M.t)
