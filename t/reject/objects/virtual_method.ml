let a = 1
class c = object
  method virtual m : int
end
