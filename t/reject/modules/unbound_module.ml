let x =
  Lsit.length []
