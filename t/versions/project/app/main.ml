open Shapes

type _ Effect.t += Ask : int Effect.t

let answer_41 (type a) : a Effect.t -> ((a, int) Effect.Deep.continuation -> int) option = function
  | Ask -> Some (fun k -> Effect.Deep.continue k 41)
  | _ -> None

let collect () =
  Gc.full_major ();
  ignore (Sys.opaque_identity (List.init 100_000 string_of_int))

let () =
  Callback.register "collect" collect;
  Random.init 42;
  let first, second = Words.twice (String.concat "+" (Words.split "a  b")) in
  let answer = Effect.Deep.try_with (fun () -> Effect.perform Ask + 1) () { effc = answer_41 } in
  Thread.join (Thread.create print_endline Stream.mine);
  Printf.printf "%s %s %d %d %b %s\n" first second answer (Random.int 1000) (Unix.getpid () > 0)
    (String.sub Sys.ocaml_version 0 3)
