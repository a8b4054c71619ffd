let r = ref []
class a = object (self)
  method m = 1
  initializer r := [self]
end
