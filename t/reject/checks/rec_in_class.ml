class c =
  let rec x =
    x + 1 in
  object method x = x end
