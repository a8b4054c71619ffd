type closed = [ `A ]
type t =
  [> `A ]
