(* Combinators on functions. *)

exception Finally_raised of exn

external id : 'a -> 'a = "%identity"

let const result _ = result
let compose f g x = f (g x)
let flip f x y = f y x
let negate holds x = not (holds x)

let protect ~finally work =
  let clean_up () = try finally () with exn -> raise (Finally_raised exn) in
  match work () with
  | result -> clean_up (); result
  | exception exn -> clean_up (); raise exn
