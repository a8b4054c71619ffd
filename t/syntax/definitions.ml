(* Every form of type, module and class. They need not type-check. *)
type t = a -> b * c list -> l:d -> ?m:e -> (f, g) M.F(X).h as 'i
and +'a u = private A | B of a * b | C of (a * b) | D of { mutable a : 'a. t; b : u }
and (-'a, _, !'b, +!'c) v = M.v = | E : v | F : a * b -> v | G : { a : t } -> v
and 'a w = { a : t [@x]; b : u; } constraint 'a = t [@@unboxed]
type nonrec t = [] | (::) of a | () | true
type t = | and u = .. and v = private .. and w = private t and x
type 'a M.t += private A | B of t | C = M.D
type t = < a : t; b : 'a. 'a; u; .. > * < > * < .. > * 'a #c * #M.c * (module S with type t = u)
type t = [ `A ] * [ a | `B of b ] * [ | a ] * [> ] * [> `A ] * [< `A of a & b | `B > `A `B ]
type t = [ `A | effect list ]
exception E exception F of t * u exception G : t -> exn exception H = M.E
external f : (t [@untagged]) -> u = "a" "b" [@@noalloc]
module M = F (A) (struct end) () (val x : S) (B : S)
module F (X : S) () (_ : T) : U = functor (Y : S) (Z : S) -> Y (Z)
module rec A : S = B and C : T = D
module _ = struct ;; f x let y = 1 ;; g y end
module type S
module type s = A -> B -> functor (X : S) () -> C with type t = u
module type S = T with type 'a M.t = private u and type t := u and module M = F(X) and module N := O
  with module type T = U
module type S = module type of F (X)
module type S = sig
  val ( + ) : t external f : t = "f" type t := u and v := w type t += A exception E of t
  module M : S module F (X : S) : T module A = B.C module D := F(X) module rec A : S and B : T
  module type S = T module type S := T open F(X) include S with type t = u ;;
  class virtual ['a] c : l:t -> u -> ['a] M.d and e : object end
  class type c = let open M in object ('s)
    inherit d val mutable virtual a : t method private b : 'a. t method virtual private c : t
    constraint 'a = t [@@@floating]
  end
end
open M open! F (X) open struct end include F (X)
class virtual ['a, +'b] c x ~y : d = let z = 1 in fun w -> ([t] M.e x ~y : f)
and d = object (self : 's)
  inherit! c 1 as super val a = 1 val! mutable b : t = 2 val virtual mutable c : t
  method m x = x method! private n : 'a. t = y method virtual o : t method p : type a. a t = q
  constraint 'a = t initializer f x; g y
end
[@@@warning "-a"] [%%item let x = 1] let%ext x = 1 type%ext t = u and v = w
