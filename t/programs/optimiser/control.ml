(* Refs that become variables, tests that are threaded, and recursions that become loops. *)
let id x = Sys.opaque_identity x
let[@inline never] check n = if n mod 7 = 0 then raise (Failure (string_of_int n)) else [ n ]

(* A handler sees the assignments made before the raise, and none after. *)
let progress limit =
  let steps = ref 0 and weight = ref 0. in
  for i = 1 to limit do
    try
      incr steps;
      weight := !weight +. float_of_int (List.hd (check i));
      steps := !steps + 100
    with Failure text -> steps := !steps + (1000 * String.length text)
  done;
  (!steps, !weight)

let lookup key = if key land 1 = 0 then None else if key > 50 then Some (key, 0) else Some (0, key)

let threaded key =
  let found = lookup key in
  let first = match found with Some (0, b) -> b | Some (a, _) -> -a | None -> 0 in
  if first > 40 && found <> None then fun () -> found else fun () -> Some (first, first)

type tree = Leaf | Node of int * tree * int

let rec spine n = if n = 0 then Leaf else Node (n, spine (n - 1), -n)
let rec total = function Leaf -> 0 | Node (a, t, b) -> a + total t + (2 * b)

let rec keep wanted = function
  | [] -> []
  | x :: rest -> if wanted x then x :: keep wanted rest else keep wanted rest

let parity shift =
  let rec even n = if n = shift then "even" else odd (n - 1)
  and odd n = if n = shift then "odd" else (id even) (n - 1) in
  (even, odd)

let swap_about n =
  let rec turn a b c k = if k = 0 then (100 * a) + (10 * b) + c else turn b c a (k - 1) in
  turn 1 2 3 n

let () =
  let steps, weight = progress (id 30) in
  Printf.printf "%d %g\n" steps weight;
  List.iter
    (fun key -> match threaded key () with Some (a, b) -> Printf.printf "%d,%d " a b | None -> ())
    [ 2; 3; 41; 51 ];
  Printf.printf "\n%d\n" (total (spine (id 3000)));
  let numbers = List.init 3000 Fun.id in
  Printf.printf "%d\n" (List.fold_left ( + ) 0 (keep (fun x -> check ((7 * x) + 1) <> [ 8 ]) numbers));
  (try ignore (keep (fun x -> check (x + 1) <> []) numbers) with Failure text -> print_endline text);
  let even, odd = parity (id 5) in
  Printf.printf "%s %s %d %d\n" (even 1005) (odd 1005) (swap_about (id 4)) (swap_about (id 5));
  (* The length of something that is no array is not asked before the loop's own test. *)
  let absent : int array = Obj.magic (id 0) and i = ref 0 in
  while !i < id 0 do absent.(!i) <- 1; incr i done;
  let rec endless (`Self f as self) n = if n = 0 then "ended" else f self (n - 1) in
  print_endline (endless (`Self endless) 1000)
