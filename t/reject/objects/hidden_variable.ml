class a : object end = object val x = 1 end
class b = object
  inherit a
  method m : int = x
end
