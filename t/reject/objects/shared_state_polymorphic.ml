let a = 1
class ['a] c = let r = ref [] in object
  method get : 'a list = !r
  method set (x : 'a) = r := [x]
end
