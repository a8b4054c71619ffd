let () =
  for (a, b) = 1 to 2 do () done
