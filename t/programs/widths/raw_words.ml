(* Unboxed floats and int64s survive in frames, as arguments and as results. *)
let rec sum depth weight =
  if depth = 0 then weight else (weight *. 0.5) +. sum (depth - 1) (weight +. 1.)

(* Each call allocates after the one beneath it returns, so a collection meets a raw result. *)
let latest = ref []

let rec noted depth =
  if depth = 0 then 0x1.23456789abcdp0
  else begin
    let below = noted (depth - 1) in
    latest := [ depth ];
    below +. 0x1p-40
  end

let rec wide a b x c d y e f z depth =
  if depth = 0 then x +. y +. z +. float (a + b + c + d + e + f)
  else 1. +. wide b c (y +. 1.) d e (z *. 0.5) f a (x -. 2.) (depth - 1)

let[@inline never] mixed count =
  let hash = ref 0x0123_4567_89ab_cdefL and small = ref (-3l) and native = ref 5n and real = ref 0.1 in
  for index = 1 to count do
    latest := [ index ];
    real := !real +. sum 2 !real /. 16. -. float (truncate !real);
    hash := Int64.(add (mul !hash 0x1_0000_01b3L) (of_int32 !small));
    small := Int32.(mul !small 7l);
    native := Nativeint.(logand (mul !native 3n) 0xFFFFn)
  done;
  Printf.printf "%Lx %ld %nd %h\n" !hash !small !native !real

let () =
  Printf.printf "%h\n" (sum 200_000 0.25);
  Printf.printf "%h\n" (noted 3_000);
  Printf.printf "%h\n" (wide 1 2 0.5 3 4 1.5 5 6 2.5 50_000);
  mixed 2_000
