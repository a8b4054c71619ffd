type t = { f : float }
let rec a =
  { f = x }
and x = 1.
