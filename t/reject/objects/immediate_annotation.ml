type t = < a : int >
let o =
  object (_ : t)
    method a = 1
    method b = 2
  end
