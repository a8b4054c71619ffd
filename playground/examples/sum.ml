(* A tail call becomes a loop,
   and a ref becomes a variable.
   Turn off contify, or promote. *)
let rec down n total =
  if n = 0 then total
  else down (n - 1) (total + n)

let up n =
  let total = ref 0 in
  for i = 1 to n do
    total := !total + i
  done;
  !total

let () =
  print_int (down 100 0 + up 100)
