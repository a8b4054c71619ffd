class a (x : int) = object end
class b = object
  inherit a
end
