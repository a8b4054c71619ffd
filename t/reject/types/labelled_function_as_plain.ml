let add ~a x = a + x
let l =
  List.map
    add [ 1 ]
