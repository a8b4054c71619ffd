let f () =
  let () =
    1 in
  2
