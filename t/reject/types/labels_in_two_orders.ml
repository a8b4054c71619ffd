let f g =
  g ~a:1 ~b:2
  + g ~b:2 ~a:1
