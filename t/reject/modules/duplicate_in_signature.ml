module type S = sig
  type t
  type u
  and t
end
