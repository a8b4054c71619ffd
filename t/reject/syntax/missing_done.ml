let () =
  for i = 1 to 2 do ()
let x = 1
