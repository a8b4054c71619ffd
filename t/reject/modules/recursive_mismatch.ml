module rec A : sig val f : int -> int end =
  struct let f x = "" end
