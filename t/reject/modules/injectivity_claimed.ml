module F (X : sig type !'a t end) = struct type _ g = G : 'a -> 'a X.t g end
module A = F (struct type 'a t = 'a list end)
module B = F (struct type 'a t = int end)
