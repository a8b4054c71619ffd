class [+'a] c = object
  method set (x : 'a) = ()
end
