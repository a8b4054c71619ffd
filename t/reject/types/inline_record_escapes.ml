type t = A of { x : int }
let f (A r) =
  let s =
    r in
  s.x
