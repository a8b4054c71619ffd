let f x =
  if x
  else 2
