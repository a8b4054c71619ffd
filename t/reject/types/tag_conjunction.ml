let f = function `A n -> n + 1 | `B -> 0
let g = function `A s -> String.length s | `B -> 1
let both x = f x + g x
let n =
  both (`A 1)
