(* A shadowed submodule has an abbreviation of a type that is included beside it. *)
module F (X : sig end) : sig
  type t
  module Sub : sig type u = t val y : u end
end = struct type t = int module Sub = struct type u = t let y = 1 end end
module M : sig
  type t
  module Sub : sig type u = t val x : u end
end = struct
  module A = struct end include F (A)
  module Sub = struct include Sub let x = Sub.y end
end
let () = print_endline "ok"
