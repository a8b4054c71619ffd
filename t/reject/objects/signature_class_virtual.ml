module M : sig class c : object end end =
  struct class virtual c = object end end
