let o =
  object
    method virtual m : int
  end
