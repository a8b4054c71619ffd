module F () : sig type t val x : t end = struct type t = int let x = 1 end
module A = F ()
module B = F ()
let l = [A.x;
  B.x]
