(* Atomic references. Nothing here allocates, so no signal handler runs inside an operation. *)

type 'a t = 'a ref

let make = ref
let make_contended = ref
let get = ( ! )
let set = ( := )

let exchange reference next =
  let previous = !reference in
  reference := next;
  previous

let compare_and_set reference expected next =
  let matches = !reference == expected in
  if matches then reference := next;
  matches

let fetch_and_add reference amount = exchange reference (!reference + amount)
let incr = incr
let decr = decr
