class a (x : int) = object end
class b = a
  ""
