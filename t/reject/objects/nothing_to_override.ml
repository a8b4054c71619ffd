class a = object
  method! m = 1
end
