type 'a t = { x : 'a; y : 'a }
let f (r : int t) =
  { r with
    x = "a" }
