let rec l =
  let rec f () = g () and g () = l in
  1 :: f ()
