let f (o : < m : int -> int >) =
  (o :> < m : 'a. 'a -> 'a >)
