let f () =
  let id (y : 'a) = y in
  ( id 1,
    id "a" )
