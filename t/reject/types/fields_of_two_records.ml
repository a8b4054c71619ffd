type a = { x : int }
type b = { y : int }
let r =
  { x = 1;
    y = 2 }
