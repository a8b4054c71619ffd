let x = 1
let c = '\q'
