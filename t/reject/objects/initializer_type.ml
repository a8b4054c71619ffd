class c = object
  initializer
    1
end
