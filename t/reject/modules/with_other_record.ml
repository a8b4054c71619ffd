type r = { a : int }
module type S = sig type t = { a : int } end with type t = r
module type T = sig type t = { b : int } end with type t = r
