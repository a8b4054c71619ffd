exception Flat
open Kinds
let () = print_endline "Area runs"
let scaled ~by n = by * n
let of_kind = function Square side -> scaled side side | Point -> raise Flat
