let f () =
  let rec x =
    x + 1 in
  x
