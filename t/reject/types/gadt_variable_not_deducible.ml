module M : sig type 'a u end = struct type 'a u = int end
type _ t = A : 'a -> 'a M.u t
