let f () =
  let open struct type t = A end in
  A
