type view = { left : float; top : float; step : float }

let escapes c =
  let rec go z n = if n = 40 || Complex.norm2 z > 4. then n else go Complex.(add (mul z z) c) (n + 1) in
  go Complex.zero 0

let integrate ?(steps = 100) f ~a ~b =
  let h = (b -. a) /. float steps and sum = ref (f a +. f b) in
  for i = 1 to steps - 1 do
    sum := !sum +. (if i mod 2 = 1 then 4. else 2.) *. f (a +. float i *. h)
  done;
  !sum *. h /. 3.

let rec newton f x =
  let next = x -. f x *. 1e-6 /. (f (x +. 1e-6) -. f x) in
  if abs_float (next -. x) < 1e-12 then next else newton f next

let () =
  let v = { left = -2.1; top = 1.1; step = 0.055 } in
  for row = 0 to 20 do
    for col = 0 to 52 do
      let n = escapes { re = v.left +. float col *. v.step; im = v.top -. float row *. v.step *. 2. } in
      print_char " .:-=+*#%@".[truncate (9. *. sqrt (float n /. 40.))]
    done;
    print_newline ()
  done;
  Printf.printf "%.10f %.10f\n" (integrate sin ~a:0. ~b:(4. *. atan 1.) ~steps:50) (newton (fun x -> cos x -. x) 1.)
