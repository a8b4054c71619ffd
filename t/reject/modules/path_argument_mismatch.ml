module A = struct end
type t =
  Set.Make(A).t
