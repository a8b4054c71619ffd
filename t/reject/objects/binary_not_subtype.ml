class a = object (_ : 's) method eq (o : 's) = true end
class b = object inherit a method x = 1 end
let x =
  (new b :> a)
