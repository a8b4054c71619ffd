class a (x : int) = object end
class b =
  a 1 2
