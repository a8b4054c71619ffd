let x = 1
(* say "hi *)
let y = 2
