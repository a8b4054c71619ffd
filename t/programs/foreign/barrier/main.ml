(* An effect never crosses a C frame, but works on either side of one. *)
type _ Effect.t += Ask : int Effect.t

external through_c : (unit -> 'a) -> 'a = "test_through_c"

let ask () = Effect.perform Ask
let answer (n : int) action = try action () with effect Ask, k -> Effect.Deep.continue k n
let show action = print_endline (try string_of_int (action ()) with Effect.Unhandled Ask -> "unhandled")

let () =
  show (fun () -> answer 1 (fun () -> through_c ask));
  show (fun () -> answer 1 (fun () -> through_c (fun () -> answer 20 ask) + ask ()));
  show (fun () -> answer 1 (fun () -> through_c (fun () -> try ask () with Effect.Unhandled _ -> 300) + ask ()))
