let m =
  (module List)
