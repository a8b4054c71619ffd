(* Pairs. *)

type ('a, 'b) t = 'a * 'b

let make x y = (x, y)
let fst = fst
let snd = snd
let swap (x, y) = (y, x)
let fold f (x, y) = f x y
let map f g (x, y) = let first = f x in (first, g y)
let iter f g (x, y) = f x; g y
let map_fst f (x, y) = (f x, y)
let map_snd g (x, y) = (x, g y)
let equal first second (x, y) (x', y') = first x x' && second y y'
let compare first second (x, y) (x', y') = match first x x' with 0 -> second y y' | verdict -> verdict
