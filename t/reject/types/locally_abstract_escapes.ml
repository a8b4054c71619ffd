let f r =
  fun (type a) (x : a) ->
    r :=
      x
