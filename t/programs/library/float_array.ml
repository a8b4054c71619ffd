(* Float.Array and its labelled form. *)
module A = Float.Array

let show a = A.iter (Printf.printf "%g ") a; print_newline ()
let attempt f = try show (f ()) with Invalid_argument message -> print_endline message

let () =
  let a = A.init 5 (fun i -> float ((i * 3) mod 5)) and empty = A.create 0 in
  show (A.concat [ A.sub a 1 2; empty; A.append empty (A.make 2 0.5); A.of_list [ nan ] ]);
  let b = A.map2 ( *. ) a (A.mapi (fun i x -> x +. float i) a) in
  A.blit b 0 b 1 3;
  A.fill b 4 1 (-1.);
  show b;
  A.sort compare b;
  show b;
  Printf.printf "%g %b %b %b %b\n" (A.fold_right ( -. ) a 0.) (A.mem nan (A.make 1 nan))
    (A.mem_ieee nan (A.make 1 nan)) (A.of_seq (A.to_seq a) = a) (empty = A.of_list []);
  show (Float.ArrayLabels.map_from_array ~f:float_of_string (A.map_to_array string_of_float a));
  List.iter attempt
    [ (fun () -> A.sub a 4 2); (fun () -> A.make (-1) 0.); (fun () -> A.map2 max a empty);
      (fun () -> A.set a 5 0.; a) ]
