let[@inline never] f x =
  (if x = 0 then print_string "zero" else print_string "other");
  if x = 0 then 1 else 2
let () = print_int (f (Sys.opaque_identity 0))
