type _ t = Int : int t | Bool : bool t
let f : type a. a t * a t -> int = function
  | Int, Int -> 1
  | Int,
    Bool -> 2
  | _ -> 3
