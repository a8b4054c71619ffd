let r = ref []
type t = A
let () =
  r := [ A ]
