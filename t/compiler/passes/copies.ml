(* Both copies of [depth] are the same code. Those of [find] compare differently. *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

module Make (Key : sig type t val less : t -> t -> bool end) = struct
  let[@inline never] rec depth = function
    | Leaf -> 0
    | Node (left, _, right) ->
        let left = depth left and right = depth right in
        1 + if left > right then left else right

  let[@inline never] rec find key = function
    | Leaf -> false
    | Node (left, here, right) ->
        if Key.less key here then find key left else (not (Key.less here key)) || find key right

  let pick = fun[@inline never] tree -> if false then find else fun _ _ -> depth tree > 0
end

module Up = Make (struct type t = int let less (a : int) b = a < b end)
module Down = Make (struct type t = int let less (a : int) b = a > b end)

let tree = Sys.opaque_identity (Node (Node (Leaf, 1, Leaf), 2, Leaf))

let () =
  Printf.printf "%d %d %b %b %b" (Up.depth tree) (Down.depth tree) (Up.find 1 tree) (Down.find 1 tree)
    (Sys.opaque_identity Up.pick == Sys.opaque_identity Down.pick)
