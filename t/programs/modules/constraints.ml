(* `with` constraints and substitutions, at the top of a signature and inside its submodules. *)
module type DEEP = sig
  module M : sig type t type 'a u val x : t val l : t u end
  val f : M.t -> int M.u
end

module Deep : DEEP with type M.t := int and type 'a M.u := 'a list = struct
  module M = struct let x = 1 let l = [ 2 ] end
  let f x = [ x ]
end

let () = Printf.printf "%d\n" (List.hd (Deep.f Deep.M.x) + List.hd Deep.M.l)

module type ORDERED = sig
  module O : Set.OrderedType
  module P : sig type t = O.t end
  val x : O.t
end

module Kept : ORDERED with module O = String = struct
  module O = String
  module P = O
  let x = "a"
end

module Removed : ORDERED with module O := String = struct module P = String let x = "b" end

let () = print_endline (Kept.O.uppercase_ascii Kept.x ^ Removed.x)

module type HOLDER = sig module type T module M : T end
module type X = sig val x : int end

module Named : HOLDER with module type T = X = struct
  module type T = X
  module M = struct let x = 1 end
end

module Inlined : HOLDER with module type T := sig val y : int end = struct
  module M = struct let y = 2 end
end

let () = Printf.printf "%d %d\n" Named.M.x Inlined.M.y

module type LOCAL = sig
  type a
  type 'x pair := 'x * a
  type numbered := int pair
  module L := List
  module type T := sig val v : numbered end
  val f : numbered -> int L.t
  module M : T
end

module Local : LOCAL = struct
  type a = unit
  let f (x, ()) = [ x ]
  module M = struct let v = (8, ()) end
end

let () = Printf.printf "%d\n" (List.hd (Local.f Local.M.v))

module type ROW = sig type t = private [> `A ] val x : t end

module Exact : ROW with type t = [ `A | `B ] = struct type t = [ `A | `B ] let x = `B end
module Wider : ROW with type t = private [> `A | `B ] = Exact
module Test (X : ROW) = struct let is_a : X.t -> bool = function `A -> true | _ -> false end
module Test_exact = Test (Exact)
module Test_wider = Test (Wider)

let () = Printf.printf "%b %b\n" (Test_exact.is_a `A) (Test_wider.is_a Wider.x)

type colour = Red | Green
type event = ..

module type DATA = sig
  type t = Red | Green
  type e = ..
  type e += Painted of t
end

module Data : DATA with type t = colour and type e := event = struct
  type t = colour = Red | Green
  type event += Painted of t
end

let () = match Data.Painted Green with Data.Painted Green -> print_endline "green" | _ -> ()
