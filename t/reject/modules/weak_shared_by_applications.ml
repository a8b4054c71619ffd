module F () = struct let r = ref [] end
module A = F ()
module B = F ()
let () = A.r := [1]
let () = B.r := [""]
