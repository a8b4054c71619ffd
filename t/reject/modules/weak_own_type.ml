module M = struct type t = A let r = ref [] end
let () =
  M.r := [M.A]
