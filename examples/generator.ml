(* Turns any iterator into a sequence that is computed on demand. *)

let sequence_of (type a) (iter : (a -> unit) -> unit) : a Seq.t =
  let module Own = struct
    type _ Effect.t += Yield : a -> unit Effect.t
  end in
  fun () ->
    match iter (fun item -> Effect.perform (Own.Yield item)) with
    | () -> Seq.Nil
    | effect Own.Yield item, k -> Seq.Cons (item, fun () -> Effect.Deep.continue k ())

type tree = Leaf of int | Node of tree * tree

let rec iter_leaves tree visit =
  match tree with
  | Leaf n -> visit n
  | Node (left, right) ->
      iter_leaves left visit;
      iter_leaves right visit

(* Walks both trees in step, and stops at the first difference. *)
let same_fringe a b = Seq.equal ( = ) (sequence_of (iter_leaves a)) (sequence_of (iter_leaves b))

let rec fibonacci a b yield =
  yield a;
  fibonacci b (a + b) yield

let () =
  let first_ten = sequence_of (fibonacci 0 1) |> Seq.take 10 |> List.of_seq in
  print_endline (String.concat " " (List.map string_of_int first_ten));
  let left = Node (Node (Leaf 1, Leaf 2), Leaf 3) and right = Node (Leaf 1, Node (Leaf 2, Leaf 3)) in
  Printf.printf "%b %b\n" (same_fringe left right) (same_fringe left (Leaf 1))
