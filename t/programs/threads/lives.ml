(* How threads start, take turns, end, fork and take signals. *)

let in_thread f = Thread.join (Thread.create f ())

let ends () =
  in_thread (fun () -> Printf.printf "%d\n" (Thread.id (Thread.self ())));
  in_thread (fun () -> failwith "only this thread ends");
  in_thread (fun () -> try Thread.exit (); print_endline "went on" with _ -> print_endline "caught");
  let rec deep n = if n = 0 then 0 else 1 + deep (n - 1) in
  in_thread (fun () -> Printf.printf "%d\n" (deep 20_000))

let preemption () =
  let turn = ref 0 in
  let play side () =
    for round = 0 to 2 do
      while !turn <> (2 * round) + side do ignore (Sys.opaque_identity (ref 0)) done;
      incr turn
    done
  in
  List.iter Thread.join [ Thread.create (play 1) (); Thread.create (play 0) () ];
  Printf.printf "turn %d\n" !turn

(* Each line is one write, and far more is written than a pipe or a channel holds. *)
let shared_channel () =
  let near, far = Unix.pipe () in
  let input = Unix.in_channel_of_descr near and output = Unix.out_channel_of_descr far in
  let write c = for _ = 1 to 20 do output_string output (String.make 4999 c ^ "\n") done; flush output in
  let writers = List.map (Thread.create write) [ 'a'; 'b'; 'c' ] in
  let is_whole _ = let line = input_line input in line = String.make 4999 line.[0] in
  Printf.printf "whole lines: %b\n" (List.for_all Fun.id (List.init 60 is_whole));
  List.iter Thread.join writers

let signals () =
  let taker = ref (-1) in
  Sys.set_signal Sys.sigusr1 (Signal_handle (fun _ -> taker := Thread.id (Thread.self ())));
  let other = Thread.create (fun () -> while !taker < 0 do Thread.delay 0.001 done) () in
  ignore (Thread.sigmask SIG_BLOCK [ Sys.sigusr1 ]);
  Unix.kill (Unix.getpid ()) Sys.sigusr1;
  Thread.join other;
  Unix.kill (Unix.getpid ()) Sys.sigusr2;
  Printf.printf "%b %b\n" (!taker = Thread.id other) (Thread.wait_signal [ Sys.sigusr2 ] = Sys.sigusr2)

let fork () =
  let gate = Semaphore.Binary.make false in
  let waiter = Thread.create Semaphore.Binary.acquire gate in
  flush stdout;
  match Unix.fork () with
  | 0 ->
      in_thread (fun () -> Gc.full_major (); print_endline "a thread of the child");
      exit 3
  | child ->
      Printf.printf "%b\n" (snd (Unix.waitpid [] child) = WEXITED 3);
      Semaphore.Binary.release gate;
      Thread.join waiter

let () =
  ignore (Thread.sigmask SIG_BLOCK [ Sys.sigusr2 ]);
  List.iter (fun run -> run ()) [ ends; preemption; shared_channel; signals; fork ];
  ignore (Thread.create Unix.sleep 1000);
  print_endline "the program ends with its main thread"
