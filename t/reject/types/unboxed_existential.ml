type ok = Ok : int -> ok [@@unboxed]
type t = Any : 'a -> t [@@unboxed]
