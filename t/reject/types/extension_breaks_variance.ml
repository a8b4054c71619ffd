type +'a t = ..
type 'a t += A of ('a -> int)
