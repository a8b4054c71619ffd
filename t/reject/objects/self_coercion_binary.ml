class a = object (self : 's)
  method eq (o : 's) = true
  method up = (self :> a)
end
