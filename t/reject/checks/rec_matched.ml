let rec l =
  1 :: (match l with [] -> [] | _ -> [])
