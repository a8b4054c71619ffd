class type t = object
  method virtual m : int
end
