let x = 1
let s = {a|abc|}
