class a = object
  method m = {< x = 1 >}
end
