(* Atomic operations on the first field of a block. *)

external has_threads : unit -> bool = "%program_has_threads"
external has_domains : unit -> bool = "%program_has_domains"
external get : 'block -> 'a = "%atomic_get"
external exchange : 'block -> 'a -> 'a = "%atomic_exchange"
external replace : 'block -> 'a -> 'a -> bool = "%atomic_replace"
external add : 'block -> int -> int = "%atomic_add"

let rec update block change =
  let before = get block in
  if replace block before (change before) then () else update block change
