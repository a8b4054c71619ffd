let f () =
  match ref [] with
  | r ->
    r := [ 1 ];
    r := [ "a" ]
