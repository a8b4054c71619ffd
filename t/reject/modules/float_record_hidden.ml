module M : sig type f type t = { x : f } end =
  struct type f = float type t = { x : f } end
