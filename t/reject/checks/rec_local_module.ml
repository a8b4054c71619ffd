let rec l =
  let module M = struct let y = l end in
  1 :: M.y
