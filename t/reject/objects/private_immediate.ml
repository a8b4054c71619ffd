let o = object method private m = 1 end
let x =
  o#m
