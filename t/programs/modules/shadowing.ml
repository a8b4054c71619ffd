(* What `include` and `open` bring in may be shadowed, and then leaves the signature. *)
module A = struct
  type t = int
  let x : t = 1
  module M = struct let z = 3 end
  exception E
end

module B = struct
  include A
  module K = M
  type t = string
  let y : t = "y"
  module M = struct let z = 4 end
  exception E of int
end

let () = Printf.printf "%d %s %d %d\n" B.x B.y B.K.z B.M.z

open struct
  type secret = int
  let secret : secret = 5
  module Hidden = struct let v = 7 end
end

let told = secret

(* An alias of a hidden module has to take a field after all. *)
module Outer = struct
  open struct module P = struct let p = 9 end end
  module H = Hidden
  module Q = struct let b = 2 module R = P let c = 3 end
end

let () = Printf.printf "%d %d %d %d\n" told Outer.H.v Outer.Q.R.p Outer.Q.c

module Counter () = struct
  let () = print_endline "new counter"
  let count = ref 0
end

include Counter ()
module Own = struct include Counter () let () = incr count end
module _ = struct let () = Printf.printf "%d %d\n" !count !Own.count end

module List = struct include List let sum = fold_left ( + ) 0 end
module Buffer = struct let shared = Buffer.create 1 end
module Prelude = struct include Stdlib let answer = 42 end

let buffer = Stdlib.Buffer.create 1

let () =
  Printf.printf "%d %d %d\n" (List.sum [ 1; 2 ]) Stdlib.(Buffer.length buffer)
    (Prelude.List.length [ Prelude.answer ])

(* Each of these needs a name that a later definition hides. *)
type t = Outer_t
type 'a option = No | Yes of 'a

let outer = Outer_t
let found = List.assoc_opt 1 [ (1, 2) ]

module Inner = struct
  type t = Inner_t
  let both = (outer, Inner_t)
  module B = struct end
  type nonrec 'a option = 'a option list
end

open Set.Make (Int)

let set = add 1 (singleton 2)
let () = Printf.printf "%d\n" (cardinal set)
