class c = object method private m = 1 end
let x =
  (new c)#m
