(* Comparison goes down either side of a structure without using the C stack. *)
type tree = Leaf | Node of tree * float * tree

let rec grow n make tree = if n = 0 then tree else grow (n - 1) make (make tree)
let leftward bottom = grow 30_000 (fun below -> Node (below, 0., Leaf)) bottom
let rightward bottom = grow 30_000 (fun below -> Node (Leaf, 0., below)) bottom

let () =
  List.iter
    (fun deep ->
      let at x = deep (Node (Leaf, x, Leaf)) in
      let one = at 1. and undefined = at nan in
      Printf.printf "%b %d %b %d\n" (one = at 1.) (compare one (at 2.)) (undefined = undefined)
        (compare undefined one))
    [ leftward; rightward ];
  let forced = lazy (print_string ""; [ 1 ]) in
  ignore (Lazy.force forced);
  Printf.printf "%b %d %d\n" (forced = Lazy.from_val [ 1 ]) (compare "a" "a\000") (compare (1L, "b") (1L, "ab"));
  try ignore ((1, succ) = (1, succ)) with Invalid_argument message -> print_endline message
