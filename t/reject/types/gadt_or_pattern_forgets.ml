type _ t = A : int t | B : int t
let f : type a. a t -> a = function
  | A | B ->
    1
