let id x = x
let rec f =
  id (fun x -> f x)
