type t = E : 'a -> t
let r = ref []
let f (E x) =
  r := [ x ]
