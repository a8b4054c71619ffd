type t = { n : int; next : t }
let rec a =
  { a with n = 1 }
