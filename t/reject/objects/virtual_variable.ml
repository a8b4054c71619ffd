class c = object
  val virtual x : int
end
