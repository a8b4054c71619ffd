(* A state monad, Church numerals and a stack machine. Stresses functors, closures and dispatch. *)

let size default = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else default

module type MONAD = sig
  type 'a t

  val return : 'a -> 'a t
  val bind : 'a t -> ('a -> 'b t) -> 'b t
end

module State = struct
  type 'a t = int -> 'a * int

  let return x s = (x, s)
  let bind m f s = match m s with x, s -> f x s
  let fresh s = (s, s + 1)
end

type 'a tree = Leaf of 'a | Fork of 'a tree * 'a tree

module Traverse (M : MONAD) = struct
  let ( let* ) = M.bind

  let rec map f = function
    | Leaf x ->
        let* y = f x in
        M.return (Leaf y)
    | Fork (l, r) ->
        let* l = map f l in
        let* r = map f r in
        M.return (Fork (l, r))
end

module Label = Traverse (State)

let rec tree depth = if depth = 0 then Leaf 0 else Fork (tree (depth - 1), tree (depth - 1))
let rec church n f x = if n = 0 then x else f (church (n - 1) f x)

type instruction = Push of int | Add | Mul | Dup | Swap | Pop | Jump_if of int | Halt

let run code =
  let rec step pc stack =
    match (code.(pc), stack) with
    | Push n, _ -> step (pc + 1) (n :: stack)
    | Add, a :: b :: rest -> step (pc + 1) ((a + b) :: rest)
    | Mul, a :: b :: rest -> step (pc + 1) ((a * b land 0xFFFFF) :: rest)
    | Dup, a :: _ -> step (pc + 1) (a :: stack)
    | Swap, a :: b :: rest -> step (pc + 1) (b :: a :: rest)
    | Pop, _ :: rest -> step (pc + 1) rest
    | Jump_if target, a :: rest -> step (if a <> 0 then target else pc + 1) rest
    | Halt, a :: _ -> a
    | _ -> failwith "bad stack"
  in
  step 0 []

let () =
  let n = size 3000 and total = ref 0 in
  let t = tree 11 in
  for i = 1 to n do
    let _, labels = Label.map (fun _ -> State.fresh) t i in
    total := !total + labels + church 20 (church 20 (church 10 succ)) i
  done;
  let loop =
    [| Push 1; Push (3000 * n); Swap; Push 3; Mul; Swap; Push (-1); Add; Dup; Jump_if 2; Pop; Halt |]
  in
  Printf.printf "%d %d\n" !total (run loop)
