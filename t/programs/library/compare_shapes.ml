(* The order of constructors, sizes and first fields, for every operator. *)
type t = Nothing | Other | One of int | Two of int * t | Real of float * int | Items of int array

let values =
  [ Nothing; Other; One min_int; One (-1); One 0; One max_int; Two (0, Nothing); Two (0, One 1);
    Two (1, Nothing); Real (0.5, 2); Real (1., 1); Items [||]; Items [| 2 |]; Items [| 3 |];
    Items [| 1; 9 |]; Items [| 2; 0 |] ]

let[@inline never] relations a b = (compare a b, a = b, a <> b, a < b, a <= b, a > b, a >= b)

let count_wrong values =
  let wrong = ref 0 in
  let check i a j b = if relations a b <> relations i j then incr wrong in
  List.iteri (fun i a -> List.iteri (check i a) values) values;
  !wrong

let () =
  Printf.printf "%d wrong variants\n" (count_wrong values);
  Printf.printf "%d wrong arrays\n" (count_wrong [ [||]; [| 2 |]; [| 3 |]; [| 1; 9 |]; [| 2; 0 |] ]);
  let undefined = (1, nan) in
  Printf.printf "%d %b %b\n" (compare undefined undefined) (undefined = undefined) (undefined < (2, nan))
