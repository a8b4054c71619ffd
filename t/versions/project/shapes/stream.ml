(* OCaml 5 leaves this name to the project. *)
let mine = "own stream"
