(* A case may handle an effect, since OCaml 5.3. *)
type _ Effect.t += Ask : int Effect.t

let answer = try Effect.perform Ask + 1 with effect Ask, k -> Effect.Deep.continue k 41
let () = Printf.printf "%d\n" answer
