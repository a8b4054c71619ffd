class a = object (self)
  method m : a =
    self
end
