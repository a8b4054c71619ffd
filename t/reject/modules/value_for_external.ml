module M : sig external f : 'a -> 'a = "%identity" end =
  struct let f x = x end
