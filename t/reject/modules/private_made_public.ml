module A : sig type t = private A end = struct type t = A end
module B : sig type t = A end =
  A
