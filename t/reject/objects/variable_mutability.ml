class a = object val x = 1 end
class b = object
  inherit a
  val mutable x = 2
end
