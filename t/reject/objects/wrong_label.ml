class a ~(x : int) (y : int) = object end
class b = a
  ~z:1
