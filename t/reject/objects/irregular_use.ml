class ['a] c (x : 'a) = object
  method x = x
  method s : string c = new c ""
  method i : int c =
    new c 1
end
