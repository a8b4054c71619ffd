let a = 1
let x = C.a
