type 'a u = B of ('a t -> int)
and +'a t = A of 'a u * 'a
