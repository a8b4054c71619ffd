class a = object val x = 1 end
class b = object
  inherit a
  val x = ""
end
