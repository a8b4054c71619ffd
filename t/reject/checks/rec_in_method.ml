class c = object
  method m = let rec x =
    x + 1 in x
end
