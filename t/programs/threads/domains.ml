(* Domains that synchronise, so that what they print does not depend on how they are scheduled. *)

let attempt name f =
  Printf.printf "%s: %s\n" name (try f (); "ok" with failure -> Printexc.to_string failure)

let in_domain f = Domain.join (Domain.spawn f)
let in_parallel count f = List.map Domain.join (List.init count (fun i -> Domain.spawn (fun () -> f i)))

let lives () =
  Domain.before_first_spawn (fun () -> print_endline "before the first");
  let first = Domain.spawn (fun () -> (Domain.is_main_domain (), Domain.self_index ())) in
  let is_main, index = Domain.join first in
  Printf.printf "%d %d %b %d\n" (Domain.self () :> int) (Domain.get_id first :> int) is_main index;
  attempt "too late" (fun () -> Domain.before_first_spawn ignore);
  attempt "raises" (fun () -> in_domain (fun () -> raise Not_found));
  attempt "ends" (fun () ->
      in_domain (fun () ->
          Domain.at_exit (fun () -> print_string "older "; raise Exit);
          Domain.at_exit (fun () -> print_string "newer ")));
  let rec fib n =
    if n < 2 then n
    else
      let other = Domain.spawn (fun () -> fib (n - 1)) in
      let own = fib (n - 2) in
      own + Domain.join other
  in
  Printf.printf "fib %d\n" (fib 6)

let locals () =
  let own = Domain.DLS.new_key (fun () -> 0.5) in
  let depth = Domain.DLS.new_key ~split_from_parent:succ (fun () -> 0) in
  let show () = Printf.printf "%g at %d\n" (Domain.DLS.get own) (Domain.DLS.get depth) in
  Domain.DLS.set own 2.5;
  in_domain (fun () -> show (); Domain.DLS.set own 7.; in_domain show; show ());
  show ();
  let key = Format.make_synchronized_formatter (fun s _ n -> Printf.printf "<%s %d>" s n) print_newline in
  Format.fprintf (Domain.DLS.get key) "main";
  in_domain (fun () -> Format.fprintf (Domain.DLS.get key) "child %d@?" 1);
  Format.fprintf (Domain.DLS.get key) "!@?"

let mutexes () =
  let mutex = Mutex.create () and total = ref 0 in
  let add () = let seen = !total in Domain.cpu_relax (); total := seen + 1 in
  ignore (in_parallel 3 (fun _ -> for _ = 1 to 300 do Mutex.protect mutex add done));
  Printf.printf "total %d\n" !total;
  attempt "unlock" (fun () -> Mutex.unlock mutex);
  attempt "wait" (fun () -> Condition.wait (Condition.create ()) mutex);
  attempt "lock twice" (fun () -> Mutex.protect mutex (fun () -> Mutex.lock mutex));
  let is_taken = Mutex.try_lock mutex in
  Printf.printf "%b %b\n" is_taken (in_domain (fun () -> Mutex.try_lock mutex));
  attempt "another's" (fun () -> in_domain (fun () -> Mutex.unlock mutex))

let bounded_queue () =
  let mutex = Mutex.create () and changed = Condition.create () and queue = Queue.create () in
  let once ready action =
    Mutex.protect mutex (fun () ->
        while not (ready (Queue.length queue)) do Condition.wait changed mutex done;
        Condition.broadcast changed;
        action queue)
  in
  let rec consume sum = match once (( < ) 0) Queue.take with 0 -> sum | n -> consume (sum + n) in
  let consumers = List.init 3 (fun _ -> Domain.spawn (fun () -> consume 0)) in
  List.iter (fun n -> once (( > ) 2) (Queue.add n)) (List.init 100 succ @ [ 0; 0; 0 ]);
  Printf.printf "sum %d\n" (List.fold_left (fun sum d -> sum + Domain.join d) 0 consumers)

let semaphores () =
  let open Semaphore in
  let turns = [| Binary.make true; Binary.make false |] in
  let play side =
    for round = 1 to 3 do
      Binary.acquire turns.(side);
      Printf.printf "%s%d " [| "ping"; "pong" |].(side) round;
      Binary.release turns.(1 - side)
    done
  in
  ignore (in_parallel 2 (fun i -> play (1 - i)));
  Binary.release turns.(0);
  let first = Binary.try_acquire turns.(0) and permits = Counting.make 2 in
  Counting.acquire permits;
  Printf.printf "%b %b %d\n" first (Binary.try_acquire turns.(0)) (Counting.get_value permits);
  attempt "negative" (fun () -> ignore (Counting.make (-1)));
  attempt "overflow" (fun () -> Counting.release (Counting.make max_int))

(* No loop here gives way by itself. *)
let polling () =
  let stage = Atomic.make 0 and is_done = ref false and mutex = Mutex.create () in
  let other =
    Domain.spawn (fun () ->
        Atomic.incr stage;
        while not (Atomic.compare_and_set stage 2 3) do () done;
        Mutex.protect mutex (fun () -> is_done := true))
  in
  while Atomic.get stage = 0 do () done;
  Atomic.set stage 2;
  while not (Mutex.protect mutex (fun () -> !is_done)) do Unix.sleepf 0.001 done;
  Domain.join other;
  Printf.printf "stage %d\n" (Atomic.get stage)

type _ Effect.t += Ask : int Effect.t

let effects () =
  let answering (n : int) f = try f () with effect Ask, k -> Effect.Deep.continue k n in
  let ask () = in_domain ignore; try Effect.perform Ask with Effect.Unhandled Ask -> 0 in
  let inside = in_domain (fun () -> answering 1 ask) in
  Printf.printf "%d %d\n" inside (answering 2 (fun () -> in_domain ask))

let () =
  Domain.at_exit (fun () -> print_endline "the main domain ends");
  at_exit (fun () -> print_endline "the program ends");
  List.iter (fun run -> run ()) [ lives; locals; mutexes; bounded_queue; semaphores; polling; effects ]
