type 'a n = Z of 'a | S of ('a * 'a) n
let rec depth = function
  | Z _ -> 0
  | S n ->
    1 + depth n
