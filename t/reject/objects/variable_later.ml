class c = object
  method m = x + 1
  val x = 1
end
