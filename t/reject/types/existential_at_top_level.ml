type t = E : 'a -> t
let one = E 1
let (E x) =
  one
