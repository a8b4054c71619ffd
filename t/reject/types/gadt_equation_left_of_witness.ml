type _ t = Int : int t | Bool : bool t
let f : type a. a * a t -> int = function
  | 0,
    Int -> 0
  | _ -> 1
