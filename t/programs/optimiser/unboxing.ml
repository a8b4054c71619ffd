(* Floats, boxed integers and tuples that travel without their boxes, and come back whole. *)
let id x = Sys.opaque_identity x
let rec sum = function [] -> 0. | x :: rest -> x +. sum rest
let rec halve x n = if n = 0 then x else halve (x /. 2.) (n - 1)
let rec nest (a, b) = if a = 0 then b else 1 + nest (a - 1, b + 2)
let rec spiral n (x, y) = if n = 0 then (x, y) else spiral (n - 1) (-.y +. 1., x *. 0.5)

let[@inline never] blend a b c d e f g h i =
  (a *. float_of_int b) +. (c *. float_of_int d) +. (e *. float_of_int f) +. g +. h +. i

let mix seed n =
  let state = ref seed in
  for i = 1 to n do
    state := Int64.add (Int64.mul !state 6364136223846793005L) (Int64.of_int (List.length (id [ i ])))
  done;
  !state

type _ kind = Int : int kind | Float : float kind | Pair : (int * int) kind

let[@inline never] twice : type a. a kind -> a -> a =
 fun kind x ->
  let cell = ref x in
  for _ = 1 to 2 do
    match kind with
    | Int -> cell := !cell + 1
    | Float -> cell := !cell +. 1.
    | Pair -> cell := (snd !cell, fst !cell + 1)
  done;
  !cell

type point = { x : int; y : int }

let origin = { x = 0; y = 0 }

let[@inline never] same_point fresh =
  let p = if fresh then { x = id 0; y = 0 } else origin in
  (p.x + p.y, p == origin)

let () =
  Printf.printf "%g %g\n" (sum (List.init 2000 float_of_int)) (halve (id 1024.) (id 12));
  Printf.printf "%d\n" (nest (id 3000, 1));
  let x, y = spiral (id 9) (id 1., 2.) in
  Printf.printf "%g %g\n" x y;
  let partly = id blend 1. 2 3. in
  Printf.printf "%g %g\n" (blend 1. 2 3. 4 5. 6 7. 8. 9.) (id (partly 4 5. 6 7.) 8. 9.);
  Printf.printf "%Ld\n" (mix (id 1L) 500);
  Printf.printf "%d %g %d\n" (twice Int 1) (twice Float 1.) (fst (twice Pair (1, 5)));
  Printf.printf "%b %b\n" (snd (same_point (id true))) (snd (same_point (id false)));
  let zero = ref (id (-0.)) and worst = ref 0. in
  List.iter (fun x -> zero := !zero *. 1.; if not (x <= !worst) then worst := x) (id [ 1.; nan ]);
  Printf.printf "%g %b\n" (1. /. !zero) (Float.is_nan !worst)
