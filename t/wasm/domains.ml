(* Domains that wait for one another. The output is the same whether they run at once or take turns. *)

let key = Domain.DLS.new_key (fun () -> 0)
let mutex = Mutex.create ()
let changed = Condition.create ()
let next = ref 0

(* Three domains print in turn, each with a local value of its own. *)
let player number () =
  Domain.DLS.set key number;
  for _ = 1 to 3 do
    Mutex.protect mutex (fun () ->
        while !next <> number do Condition.wait changed mutex done;
        print_int (Domain.DLS.get key);
        next := (number + 1) mod 3;
        Condition.broadcast changed)
  done

let () =
  let others = List.map (fun number -> Domain.spawn (player number)) [ 2; 1 ] in
  player 0 ();
  List.iter Domain.join others;
  print_newline ()

let rec fib n =
  if n < 2 then n
  else
    let other = Domain.spawn (fun () -> fib (n - 1)) in
    let own = fib (n - 2) in
    own + Domain.join other

let () = Printf.printf "%d\n" (fib 7)

let () =
  let step = Atomic.make 0 in
  let await number = while Atomic.get step <> number do Domain.cpu_relax () done in
  let other = Domain.spawn (fun () -> Atomic.set step 1; await 2; Domain.is_main_domain ()) in
  await 1;
  Atomic.set step 2;
  Printf.printf "%b %b\n" (Domain.join other) (Domain.is_main_domain ())

(* An exception reaches the domain that joins, but an effect does not. *)
type _ Effect.t += Ask : unit Effect.t

let () =
  let joined body =
    try Effect.Deep.try_with Domain.join (Domain.spawn body) { effc = (fun _ -> Some (fun _ -> "handled")) }
    with Effect.Unhandled Ask -> "unhandled" | Exit -> "raised"
  in
  print_endline (joined (fun () -> Effect.perform Ask; "returned"));
  print_endline (joined (fun () -> raise Exit))
