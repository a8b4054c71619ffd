let[@inline never] total n =
  let sum = ref 0. in
  for i = 1 to n do sum := !sum +. float_of_int i done;
  !sum
let () = print_float (total 10); print_float (total 11)
