(* Recursive modules: the order of evaluation, types seen from both sides, and a functor fixpoint. *)
module rec A : sig val x : int end = struct
  let () = print_endline "A"
  let x = B.y + 1
end

and B : sig val y : int end = struct
  let () = print_endline "B"
  let y = 2
end

and C : sig
  val f : int -> int
  val l : int Lazy.t
  module N : sig val g : unit -> int end
end = struct
  let () = print_endline "C"
  let f x = x + A.x
  let l = lazy (C.N.g ())
  module N = struct let g () = C.f 4 end
end

let () = Printf.printf "%d\n" (Lazy.force C.l)

module rec Owner : sig
  type t
  val make : int -> t
  val get : t -> int
  val through_user : t -> int
end = struct
  type t = T of int
  let make n = T n
  let get (T n) = n
  let through_user (x : t) = User.use x
end

and User : sig val use : Owner.t -> int end = struct let use x = Owner.get x + 1 end

let () = Printf.printf "%d\n" (Owner.through_user (Owner.make 1))

module rec Nested : sig
  type 'a t = Zero of 'a | Succ of ('a * 'a) Nested.t
  val depth : 'a t -> int
end = struct
  type 'a t = Zero of 'a | Succ of ('a * 'a) Nested.t
  let depth = function Zero _ -> 0 | Succ x -> 1 + Nested.depth x
end

let () = Printf.printf "%d\n" (Nested.depth (Succ (Succ (Zero ((1, 2), (3, 4))))))

module type ORDERED = sig type t val leq : t -> t -> bool end

module type HEAP = sig
  module Elem : ORDERED
  type heap
  val empty : heap
  val insert : Elem.t -> heap -> heap
  val least : heap -> Elem.t
end

module Bootstrap (Make : functor (E : ORDERED) -> HEAP with module Elem = E) (Item : ORDERED) = struct
  module rec Node : sig
    type t = Node of Item.t * Heap.heap
    val leq : t -> t -> bool
  end = struct
    type t = Node of Item.t * Heap.heap
    let leq (Node (x, _)) (Node (y, _)) = Item.leq x y
  end

  and Heap : (HEAP with type Elem.t = Node.t) = Make (Node)

  let least items =
    let add heap x = Heap.insert (Node.Node (x, Heap.empty)) heap in
    let (Node.Node (x, _)) = Heap.least (List.fold_left add Heap.empty items) in
    x
end

module Sorted (E : ORDERED) = struct
  module Elem = E
  type heap = E.t list
  let empty = []
  let rec insert x = function y :: l when E.leq y x -> y :: insert x l | l -> x :: l
  let least = List.hd
end

module Numbers = Bootstrap (Sorted) (struct type t = int let leq = ( <= ) end)

let () = Printf.printf "%d\n" (Numbers.least [ 5; 3; 8 ])
