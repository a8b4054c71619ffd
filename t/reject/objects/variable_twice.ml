class a = object
  val m = 1
  val m = 2
end
