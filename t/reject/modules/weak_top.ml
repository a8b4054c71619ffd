let a = 1
let r = ref []
let b = 2
