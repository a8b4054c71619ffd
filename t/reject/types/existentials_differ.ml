type t = E : 'a -> t
let f (E x) (E y) =
  x =
  y
