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
