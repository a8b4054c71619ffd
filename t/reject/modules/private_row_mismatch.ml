module type R = sig type t = private [> `A ] end
module N : R =
  struct type t = [ `B ] end
