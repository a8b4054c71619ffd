module M : sig class c : string -> object end end =
  struct class c (x : int) = object end end
