class a =
  let make () = new b in
  let made = make () in
  object end
and b = object end
