(* Escape times with complex records, and integration of closures. Stresses boxed floats. *)

let size default = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else default

type complex = { re : float; im : float }

let add a b = { re = a.re +. b.re; im = a.im +. b.im }
let mul a b = { re = (a.re *. b.re) -. (a.im *. b.im); im = (a.re *. b.im) +. (a.im *. b.re) }
let norm2 a = (a.re *. a.re) +. (a.im *. a.im)
let rec escape c z i = if i = 100 || norm2 z > 4. then i else escape c (add (mul z z) c) (i + 1)

let rec integrate f a b depth =
  let m = (a +. b) /. 2. in
  if depth = 0 then (b -. a) *. f m else integrate f a m (depth - 1) +. integrate f m b (depth - 1)

let () =
  let n = size 1500 and total = ref 0 in
  let scale i = (3. *. float_of_int i /. float_of_int n) -. 2. in
  for y = 0 to n - 1 do
    for x = 0 to n - 1 do
      total := !total + escape { re = scale x; im = scale y +. 0.5 } { re = 0.; im = 0. } 0
    done
  done;
  Printf.printf "%d\n" !total;
  List.iter
    (fun f -> Printf.printf "%.6f\n" (integrate f 0. (float_of_int n) 22))
    [ sqrt; (fun x -> x *. x); (fun x -> 1. /. (1. +. x)) ]
