type t = int
let x = 1
type t = string
