class a = object
  val! m = 1
end
