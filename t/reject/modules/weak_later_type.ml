let r = ref []
module M = struct type t = A end
let () =
  r := [M.A]
