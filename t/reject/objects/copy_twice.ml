class a = object
  val x = 1
  method m = {< x = 1; x = 2 >}
end
