(* Polymorphic variants: inferred bounds, open recursion, coercions and private rows. *)

type 'a sum = [ `Num of int | `Add of 'a * 'a ]
type 'a product = [ 'a sum | `Mul of 'a * 'a | `Neg of 'a ]

let eval_sum eval : 'a sum -> int = function `Num n -> n | `Add (a, b) -> eval a + eval b

let eval_product eval : 'a product -> int = function
  | #sum as e -> eval_sum eval e
  | `Mul (a, b) -> eval a * eval b
  | `Neg a -> -eval a

let rec small e = eval_sum small e
let rec large e = eval_product large e
let rec map f = function `Nil -> `Nil | `Cons (x, rest) -> `Cons (f x, map f rest)
let rec total = function `Nil -> 0 | `Cons (x, rest) -> x + total rest

(* The alias has only the tags of its pattern, so the result has no `Retry. *)
let settle = function (`Done _ | `Failed) as final -> final | `Retry -> `Failed
let show = function `Done n -> string_of_int n | `Failed -> "failed"

(* Two matches on one value leave the tags that both allow. *)
let both x = (match x with `A -> 1 | `B -> 2) + match x with `A -> 10 | `C -> 30

module Extend (Base : sig
  type t = private [> `Zero ]

  val name : t -> string
end) =
struct
  let name = function `Zero -> "nothing" | other -> Base.name other
end

module Named = Extend (struct
  type t = [ `Zero | `One ]

  let name = function `Zero -> "zero" | `One -> "one"
end)

type closed_sum = closed_sum sum
type closed_product = closed_product product

let () =
  let e : closed_sum = `Add (`Num 1, `Num 2) in
  Printf.printf "%d %d\n" (small e) (large (`Mul ((e :> closed_product), `Neg (`Num 4))));
  Printf.printf "%d\n" (total (map succ (`Cons (1, `Cons (2, `Nil)))));
  List.iter (fun x -> print_endline (show (settle x))) [ `Retry; `Done 3 ];
  Printf.printf "%d %s %s\n" (both `A) (Named.name `Zero) (Named.name `One)
