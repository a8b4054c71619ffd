let rec a =
  lazy b
and b = [1]
