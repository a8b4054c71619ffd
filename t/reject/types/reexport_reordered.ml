type t = A | B
type u = t =
  | B
  | A
