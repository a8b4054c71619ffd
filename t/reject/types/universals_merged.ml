let pick : 'a 'b. 'a -> 'b -> 'a =
  fun x y ->
    if true then x else y
