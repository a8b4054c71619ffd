let x = 1
let s = "abc
let y = 2
