type t = { n : int; next : t }
let rec a = { n = 1; next = b }
and b =
  { n = a.n; next = a }
