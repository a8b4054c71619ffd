let[@inline never] f x y =
  let a = if x < y then x * 3 else y in
  let b = (a * a) + (x * y) - (a lsr 2) + (x land y) in
  if x < y then a + b else a - b
let () = print_int (f (Sys.opaque_identity 2) (Sys.opaque_identity 5))
