class a = object
  (self : < m : int >)
  method m = 1
end
