(* Atomic references. Without threads they are plain ones, which the optimiser sees through. Nothing
   is called between a read and its write, so no signal handler runs there. *)

module Shared = Internal_atomic

type 'a t = 'a ref

let make = ref
let make_contended = ref
let[@inline] get (cell : 'a t) : 'a = if Shared.has_threads () then Shared.get cell else !cell

let[@inline] exchange cell next =
  if Shared.has_threads () then Shared.exchange cell next
  else begin
    let previous = !cell in
    cell := next;
    previous
  end

let[@inline] set cell next = ignore (exchange cell next)

let[@inline] compare_and_set cell expected next =
  if Shared.has_threads () then Shared.replace cell expected next
  else !cell == expected && (cell := next; true)

let[@inline] fetch_and_add cell amount =
  if Shared.has_threads () then Shared.add cell amount
  else begin
    let previous = !cell in
    cell := previous + amount;
    previous
  end

let[@inline] incr cell = ignore (fetch_and_add cell 1)
let[@inline] decr cell = ignore (fetch_and_add cell (-1))

module Loc = struct
  type 'a t = 'a atomic_loc
  type record

  external parts : 'a t -> record * int = "%identity"
  external load : record -> int -> 'a = "%atomic_field_get"
  external swap : record -> int -> 'a -> 'a = "%atomic_field_exchange"
  external replace : record -> int -> 'a -> 'a -> bool = "%atomic_field_replace"
  external add : record -> int -> int -> int = "%atomic_field_add"

  let[@inline] get place = let record, index = parts place in load record index
  let[@inline] exchange place next = let record, index = parts place in swap record index next
  let[@inline] set place next = ignore (exchange place next)

  let[@inline] compare_and_set place expected next =
    let record, index = parts place in
    replace record index expected next

  let[@inline] fetch_and_add place amount = let record, index = parts place in add record index amount
  let[@inline] incr place = ignore (fetch_and_add place 1)
  let[@inline] decr place = ignore (fetch_and_add place (-1))
end
[@@since "5.4"]
