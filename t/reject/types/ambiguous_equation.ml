type _ t = Int : int t | Bool : bool t
let f (type a) (w : a t) (y : a) =
  match w with
  | Int -> if y > 0 then y else
      0
  | Bool -> y
