class c = object (self)
  method m : int = self#n
end
