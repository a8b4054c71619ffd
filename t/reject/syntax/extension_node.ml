let x = 1
let y = [%derive 1]
