type t = { f : 'a. 'a -> 'a }
let make g =
  { f =
      g }
