class ['a] a = object end
class b = object
  inherit a
end
