let o = object (self)
  method id x = x
  method a = self#id 1
  method b = self#id ""
end
