type t = int
type u = (module sig end)
