(* Signatures reorder and drop fields, through submodules, aliases, externals and functors. *)
module A = struct
  type t = T
  let x = 1
  module In = struct let unused = 0 let y = 2 end
end

module B : sig
  module C = A
  val z : int
  module D : sig val y : int end
end = struct
  module D = A.In
  let z = 3
  module C = A
end

module Through_alias = B.C.In
module Alias_made_real : sig module C : sig val x : int end end = B

module Siblings : sig
  module M : sig val b : int end
  module N = M
  module O : sig val a : int end
end = struct
  module M = struct let a = 5 let b = 6 end
  module N = M
  module O = N
end

let same : B.C.t = A.T

let () =
  Printf.printf "%d %d %d %d %d %d\n" B.C.x B.D.y Through_alias.y Alias_made_real.C.x Siblings.N.b
    Siblings.O.a

module Externals : sig
  val negate : int -> int
  external id : 'a -> 'a = "%identity"
  val order : int -> int -> int
end = struct
  external negate : int -> int = "%negint"
  external id : 'a -> 'a = "%identity"
  external order : 'a -> 'a -> int = "%compare"
end

module Included = struct include Externals end

let () = Printf.printf "%d %d\n" (Included.negate (Included.id 3)) (Included.order 1 2)

module type A = sig val a : int end
module type BA = sig val b : int val a : int end

module Double (X : A) = struct let z = 0 let b = X.a + 1 let a = X.a * 2 end
module Apply (G : functor (X : BA) -> A) (Y : BA) = G (Y)
module Once = Apply (Double) (struct let c = 0 let a = 5 let b = 7 end)
module Twice (G : A -> A) (X : A) = G (G (X))
module Thrice = Twice (Double) (Once)

module Constant : functor (_ : A) () -> A = functor (X : sig end) () -> struct
  let q = 1
  let a = 9
end

module Nine = Constant (Once) ()

let () = Printf.printf "%d %d %d\n" Once.a Thrice.a Nine.a

(* The body of a functor is a path, so the submodules of its result are aliases. *)
module Path (X : sig end) = A
module Result = Path (A)
module Copy : module type of Result = Result
module Narrow : functor (X : sig end) -> sig module In : sig val y : int end end = Path
module Narrowed = Narrow (A)

let () = Printf.printf "%d %d %d %d\n" Result.In.y Copy.In.y Copy.x Narrowed.In.y

module Id (X : sig module type T module M : T end) = X.M

module Concrete = struct
  module type T = sig val x : int end
  module M = struct let y = 0 let x = 4 end
end

module Found = Id (Concrete)

let () = Printf.printf "%d\n" Found.x

(* A parameter's alias of its own module does not bind the argument. *)
module Second (X : sig module M : A module N = M end) = struct let a = X.N.a end
module Other = Second (struct module M = Once module N = Nine end)

(* A signature settles a weak row whose tag mentions the parameter. *)
module Settled : sig
  module F (X : sig type t val x : t end) : sig val pick : [ `A of X.t ] -> X.t end
end = struct
  module F (X : sig type t val x : t end) = struct
    let pick = (fun first (`A x) -> if first then x else X.x) true
  end
end

module Picked = Settled.F (struct type t = int let x = 0 end)

let () = Printf.printf "%d %d\n" Other.a (Picked.pick (`A 5))
