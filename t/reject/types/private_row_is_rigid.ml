type t = private [> `A ]
let f (x : t) =
  match x with
  | `B -> 1
  | _ -> 2
