let a = 1
class c = object
  method id x = x
end
