let x =
  Stdlib.Nope.length []
