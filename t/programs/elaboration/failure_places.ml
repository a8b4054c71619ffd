(* A failure is placed at the `(type a)` before its expression, if there is one. *)
[@@@warning "-8"]

let cases (type a) =
  function 1 -> (assert false : a)

let annotated : type a. int -> a list =
  function 1 -> []

let matching x = fun (type a) ->
  match x with 1 -> ([] : a list)

let asserting x (type a) =
  assert (x = 1)

let place f =
  try ignore (f 2) with
  | Match_failure (_, line, column) | Assert_failure (_, line, column) ->
      Printf.printf "%d:%d\n" line column

let () = place cases; place annotated; place matching; place asserting
