class ['a] a = object constraint 'a = int end
class b = object
  inherit [string] a
end
