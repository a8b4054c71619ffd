(* Outcomes that OCaml's memory model forbids. An argument makes it longer. *)

let rounds = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100

(* Runs the two sides on fresh state in each round, close together, and counts a bad outcome. *)
let litmus name make left right is_forbidden =
  let states = Array.init rounds (fun _ -> make ()) and arrived = Atomic.make 0 in
  let run side =
    Array.init rounds (fun round ->
        if round mod 50 = 0 then begin
          Atomic.incr arrived;
          while Atomic.get arrived < 2 * ((round / 50) + 1) do Domain.cpu_relax () done
        end;
        side states.(round))
  in
  let other = Domain.spawn (fun () -> run right) in
  let lefts = run left and count = ref 0 in
  Array.iter2 (fun a b -> if is_forbidden a b then incr count) lefts (Domain.join other);
  Printf.printf "%s: %d\n" name !count

let () =
  litmus "store buffering"
    (fun () -> (Atomic.make 0, Atomic.make 0))
    (fun (x, y) -> Atomic.set x 1; Atomic.get y)
    (fun (x, y) -> Atomic.set y 1; Atomic.get x)
    (fun a b -> a = 0 && b = 0);
  litmus "message passing"
    (fun () -> (ref 0, Atomic.make false))
    (fun (message, is_sent) -> message := 1; Atomic.set is_sent true)
    (fun (message, is_sent) -> let before = !message in if Atomic.get is_sent then before + !message else -1)
    (fun () seen -> seen = 0);
  litmus "load buffering"
    (fun () -> (ref 0, ref 0))
    (fun (x, y) -> let seen = !x in y := 1; seen)
    (fun (x, y) -> let seen = !y in x := 1; seen)
    (fun a b -> a = 1 && b = 1);
  litmus "publication"
    (fun () -> ref [])
    (fun cell -> let n = Sys.opaque_identity 3 in cell := [ n; n + 1 ])
    (fun cell -> !cell)
    (fun () seen -> seen <> [] && seen <> [ 3; 4 ]);
  litmus "one winner"
    (fun () -> Atomic.make 0)
    (fun cell -> Atomic.compare_and_set cell 0 1)
    (fun cell -> Atomic.compare_and_set cell 0 2)
    ( = )
