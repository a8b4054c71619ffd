(** What the parser expands, and what only a preprocessor reads. It is parsed, and never run. *)

(** Floating. *)

(** Before. *)
type color = Red [@name "red"] (** Of a constructor. *) | Green of { level : int [@default 1] }
[@@deriving show, eq]
(** After. *)

and shape = [ `Dot [@key 1] (** Of a tag. *) | `Box of < side : int [@unit]; .. > ]

type point = {
  mutable x : int; [@key "x"] (** Of a field. *)
  y : ?scale:int (** Of a parameter. *) -> int;
}

(**/**)

exception[@first] Stop of int [@second] [@@third]

let literals = (0x1F, -3L, - (-4), 1_0.5e3, 0x1p2, 12g, 1.5z, 'a', "a\n", {|b|}, {end|c|end})
let quoted = {%sql|select 1|} + {%sql.raw tag|select 2|tag} + begin[@size 1] 2 end

{%%quoted|item|}

let payloads = [%e f x] [%t: int list] [%s: val x : int] [%p? Some x when x > 0] [%none]

let%lwt[@first] one = 1 [@@second] and two = 2

type%ext a = int and b = a

let infix x =
  let%bind x and y = f x in
  if%lwt x then (match%sedlex y with 'a' .. 'z' | -1 .. 1 -> a;%lwt b | lazy%ext _ -> ()) else
  (let open! M in let module N = M in let exception E in { x; M.y; z : int })

let annotated : type a b. a -> b = fun { x; y : int } [ a; b ] (c :: d) ->
  a.(1) <- b.[2] :: [ c; d ]
let abstract = fun (type a b) (x : a) -> x
let coerced : int list :> t = M.(a; b)

module type S = sig
  (** First. *)

  val%ext x : int
  (** Of a value. *)

  module F : S -> functor (_ : S) () -> S

  (** Last. *)
end

class c = object
  (** Of a method. *)
  method m = 1 [@@inline]

  (** Between. *)

  val v = 2
end
