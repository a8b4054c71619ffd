type (_, _) eq = Refl : ('a, 'a) eq
module M : sig type 'a t end = struct type 'a t = int end
let f : type a b. (a M.t, b M.t) eq -> (a, b) eq =
  fun Refl ->
    Refl
