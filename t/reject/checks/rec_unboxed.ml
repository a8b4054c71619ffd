type t = T of t list [@@unboxed]
let rec a =
  T b
and b = [a]
