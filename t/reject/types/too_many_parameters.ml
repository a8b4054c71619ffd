let f : int -> int =
  fun x ->
  fun y -> x
