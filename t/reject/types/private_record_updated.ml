module M = struct type t = private { x : int; y : int } end
let f r =
  { r with
    M.x = 1 }
