(* Immutable arrays, and literals that the expected type chooses. *)
let numbers : int iarray = [| 3; 1; 2 |]
let reals : floatarray = [| 1.5; 2.5 |]
let widened = (([| `A |] : [ `A ] iarray) :> [ `A | `B ] iarray)
let show a = print_endline (String.concat " " (List.map string_of_int (Iarray.to_list a)))
let total (a : float iarray) = match a with [||] -> 0. | [| x; y |] -> x +. y | _ -> nan
let last (a : floatarray) = match a with [| _; y |] -> y | _ -> 0.
let twice (x : 'a) : 'a iarray = [| x; x |]

let () =
  show (Iarray.sort compare numbers);
  show numbers;
  show (Iarray.append (Iarray.sub numbers ~pos:1 ~len:1) [| 9 |]);
  show (Iarray.map2 ( + ) numbers (Iarray.init 3 Fun.id));
  Printf.printf "%g %g %g\n" (total [| 1.; 2. |]) (total (twice 2.5)) (total [||]);
  Float.Array.set reals 1 7.;
  Printf.printf "%g %g %d\n" (last reals) (Iarray.get (twice 0.5) 1) (Iarray.length widened);
  let source = [| 1; 2 |] in
  let frozen = Iarray.of_array source in
  source.(0) <- 5;
  (Iarray.to_array frozen).(1) <- 5;
  show frozen;
  show (Dynarray.unsafe_to_iarray ~capacity:1 (fun a -> Dynarray.append_list a [ 7; 8 ]));
  try ignore (Iarray.get numbers 3) with Invalid_argument message -> print_endline message
