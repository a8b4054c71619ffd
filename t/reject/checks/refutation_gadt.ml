type _ t = I : int t | B : bool t
let f : type a. a t * a t -> int = function
  | I, I -> 1
  | _ -> .
