class c = object (self)
  method m = 1
  val y = self#m
end
