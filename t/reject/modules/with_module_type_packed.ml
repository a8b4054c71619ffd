module type S = sig module type T = sig end val x : (module T) end
module type U =
  S with module type T := sig end
