(* Equal arguments give equal types, and an argument with no name leaves no trace in the result. *)
module Words = Set.Make (String)
module Text = String
module Same = Set.Make (Text)

let widen (x : Set.Make(String).t) : Words.t = Same.union x (Words.singleton "b")
let () = print_endline (String.concat "," (Words.elements (widen (Same.singleton "a"))))

module Wrap (X : sig type t end) = struct
  type t = Wrap of X.t
  module Pair (Y : sig type t end) = struct type u = Pair of X.t * Y.t end
end

module Wrapped = Wrap (Int)
module Paired = Wrapped.Pair (String)
module Rewrapped = Wrap (Wrap (Int))

let pair : Wrap(Int).Pair(String).u = Paired.Pair (1, "one")
let twice : Wrap(Wrap(Int)).t = Rewrapped.Wrap (Wrapped.Wrap 2)

module Use (X : sig type t val x : t end) = struct
  type many = X.t list
  type 'a ignored = int
  exception Found of X.t
  let y = X.x
  let next (n : X.t ignored) = n + 1
end

module Cyclic = Use (struct type t = [ `Stop | `Go of t ] let x = `Go `Stop end)

let () =
  try raise (Cyclic.Found Cyclic.y)
  with Cyclic.Found (`Go `Stop) -> Printf.printf "%d\n" (Cyclic.next 1)

(* Definitions that need the argument's type become abstract. *)
module Define (X : sig type t end) = struct
  type many = X.t list
  type boxed = Box of X.t
  module type S = sig val x : X.t end
end

module Abstract = Define (struct type t = Private end)

module Indexed (Key : Map.OrderedType) = struct
  include Set.Make (Key)
  module Table = Map.Make (Key)
  let number set = fold (fun key table -> Table.add key (Table.cardinal table) table) set Table.empty
end

module Letters = Indexed (struct type t = char let compare = compare end)

let () = Printf.printf "%d\n" (Letters.Table.find 'z' (Letters.number (Letters.of_list [ 'z'; 'a' ])))

let distinct (type a) (compare : a -> a -> int) items =
  let module S = Set.Make (struct type t = a let compare = compare end) in
  S.elements (S.of_list items)

let () = List.iter print_int (distinct (fun a b -> compare b a) [ 1; 3; 1; 2 ]); print_newline ()
