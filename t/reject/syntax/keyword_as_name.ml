let f x =
  let method = x in
  x
