(* Comparisons at a known tuple or record type agree with the polymorphic ones, on every pair. *)
type 'a relations = {
  compare : 'a -> 'a -> int;
  tests : ('a -> 'a -> bool) list;
  choices : ('a -> 'a -> 'a) list;
}

let[@inline never] generic () =
  { compare; tests = [ ( = ); ( <> ); ( < ); ( <= ); ( > ); ( >= ) ]; choices = [ min; max ] }

let outcome f a b = try Ok (f a b) with Invalid_argument message -> Error message

let agree name typed values =
  let plain = Sys.opaque_identity generic () and wrong = ref 0 and below = ref 0 in
  let check a b =
    let same f g = if outcome f a b <> outcome g a b then incr wrong in
    let takes_first f a b = f a b == a in
    same typed.compare plain.compare;
    List.iter2 same typed.tests plain.tests;
    List.iter2 (fun f g -> same (takes_first f) (takes_first g)) typed.choices plain.choices;
    if outcome typed.compare a b = Ok (-1) then incr below
  in
  List.iter (fun a -> List.iter (check a) values) values;
  Printf.printf "%s: %d wrong, %d below\n" name !wrong !below

let product xs ys = List.concat_map (fun x -> List.map (fun y -> (x, y)) ys) xs
let floats = [ nan; -0.; 0.; 1.5 ]

let () =
  agree "int * string"
    ({ compare; tests = [ ( = ); ( <> ); ( < ); ( <= ); ( > ); ( >= ) ]; choices = [ min; max ] }
      : (int * string) relations)
    (product [ min_int; 0; max_int ] [ ""; "a"; "ab"; "b" ])

let () =
  agree "int64 * char"
    ({ compare; tests = [ ( = ); ( <> ); ( < ); ( <= ); ( > ); ( >= ) ]; choices = [ min; max ] }
      : (int64 * char) relations)
    (product [ Int64.min_int; -1L; 7L ] [ 'a'; '\255' ])

let () =
  agree "float * float list"
    ({ compare; tests = [ ( = ); ( <> ); ( < ); ( <= ); ( > ); ( >= ) ]; choices = [ min; max ] }
      : (float * float list) relations)
    (product floats [ []; [ nan ]; [ 1. ] ])

type point = { x : float; mutable y : float }

let () =
  agree "floats in a record"
    ({ compare; tests = [ ( = ); ( <> ); ( < ); ( <= ); ( > ); ( >= ) ]; choices = [ min; max ] }
      : point relations)
    (List.map (fun (x, y) -> { x; y }) (product floats floats))

type 'a entry = { mutable rank : int; content : 'a }

let () =
  agree "functions, and an integer for a record"
    ({ compare; tests = [ ( = ); ( <> ); ( < ); ( <= ); ( > ); ( >= ) ]; choices = [ min; max ] }
      : (int -> int) entry relations)
    (Obj.magic 0
    :: List.map (fun (rank, content) -> { rank; content }) (product [ 1; 2 ] [ succ; pred ]))

type ring = { label : int; next : ring }

let () =
  let rec ring = { label = 1; next = ring } in
  Printf.printf "%d %d\n" (compare ring ring) (compare { label = 1; next = ring } ring);
  let said n = print_int n; n in
  Printf.printf " %b\n" ((said 1, said 2) < (said 3, said 4))
