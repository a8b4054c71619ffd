class a = object
  method m = 1
  method m = 2
end
