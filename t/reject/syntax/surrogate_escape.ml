let x = 1
let s = "\u{d800}"
