let r = let module M = struct let r = ref [] end in M.r
let () = r := [1]
let () = r := [""]
