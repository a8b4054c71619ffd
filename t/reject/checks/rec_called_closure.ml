let rec l =
  let f () = l in
  1 :: f ()
