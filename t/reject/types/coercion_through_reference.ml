type t = [ `A ]
type u = [ t | `B ]
let f (x : t ref) =
  (x :> u ref)
