type t = Square of int | Point
