type 'a t = 'b list constraint 'a = 'b * int
let x :
  string t = []
