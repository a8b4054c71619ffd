let a = 1
let x = Own_name.a
