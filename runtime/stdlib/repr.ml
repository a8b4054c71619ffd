(* Comparisons of representations. *)

external phys_equal : 'a -> 'a -> bool = "%eq"
external equal : 'a -> 'a -> bool = "%equal"
external compare : 'a -> 'a -> int = "%compare"

let min = min
let max = max
