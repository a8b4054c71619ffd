(* First-class modules: packing, unpacking, constraints, coercions and packed functors. *)
module type SHOWN = sig type t val x : t val show : t -> string end
module type ALSO_SHOWN = SHOWN

let make (type a) x show =
  (module struct type t = a let x = x let show = show end : SHOWN with type t = a)

let show (module M : SHOWN) = M.show M.x
let content : type a. (module SHOWN with type t = a) -> a = fun (module M) -> M.x
let forget (m : (module SHOWN with type t = float)) = (m :> (module SHOWN))

module Four = struct let extra = 0 type t = int let show = string_of_int let x = 4 end

let all : (module SHOWN) list =
  [ (module Four); forget (make 1.5 string_of_float); (module Four : ALSO_SHOWN) ]

let () = Printf.printf "%s %d\n" (String.concat " " (List.map show all)) (content (module Four))

module type NESTED = sig module M : sig type t end val v : M.t end

module Nested = (val (module struct module M = Four let v = 1 end : NESTED with type M.t = int))

module type STEP = functor (X : sig val x : int end) -> sig val y : int end

let step n = (module functor (X : sig val x : int end) -> struct let z = 0 let y = X.x + n end : STEP)

let () =
  let module Step = (val step Nested.v) in
  let module Five = Step (Four) in
  Printf.printf "%d\n" Five.y

type (_, _) equal = Equal : ('a, 'a) equal

module type SECRET = sig type t val x : t val is_int : (t, int) equal option end

let reveal (module S : SECRET) : int = match S.is_int with Some Equal -> S.x | None -> -1

let () =
  Printf.printf "%d %d\n"
    (reveal (module struct type t = int let x = 6 let is_int = Some Equal end))
    (reveal (module struct type t = unit let x = () let is_int = None end))
