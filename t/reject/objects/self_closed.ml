class a = object (self)
  method m = 1
  method n = (self : < m : int; n : int >)#m
end
