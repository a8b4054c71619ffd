class c x = object
  val x = x + 1
  val y = x
end
