type _ t = Int : int t | Bool : bool t
let f = function
  | Int -> 1
  | Bool -> 2
