(* Point at one of the
   two recursive calls. *)
type tree =
  | Leaf
  | Node of tree * tree

let rec size = function
  | Leaf -> 1
  | Node (left, right) ->
    size left + size right

let rec full n =
  if n = 0 then Leaf
  else
    let half = full (n - 1) in
    Node (half, half)

let () =
  print_int (size (full 10))
