class a = object method m = 1 end
class b = object method m = "" end
class c = object
  inherit a
  inherit b
end
