(* What each domain has for itself, and what must go on while another is busy or blocked. *)

let in_domain f = Domain.join (Domain.spawn f)

let own_state () =
  ignore (Str.string_match (Str.regexp "ma\\(in\\)") "main" 0);
  Format.fprintf Format.str_formatter "main";
  Random.init 7;
  let draws () = List.init 3 (fun _ -> Random.bits ()) in
  let other =
    in_domain (fun () ->
        ignore (Str.string_match (Str.regexp "o\\(th\\)er") "other" 0);
        Format.fprintf (Format.get_str_formatter ()) "other";
        Format.printf "@[%s %s" (Format.flush_str_formatter ()) (Str.matched_group 1 "other");
        draws ())
  in
  Printf.printf "\n%s %s %b\n%!" (Format.flush_str_formatter ()) (Str.matched_group 1 "main")
    (other <> draws () && other <> in_domain draws)

let busy_and_blocked () =
  let is_over = Atomic.make false and input, output = Unix.pipe () in
  let rec recurse n = if Atomic.get is_over then 0 else recurse (n + 1) in
  let others =
    List.map Domain.spawn
      [ (fun () -> while not (Atomic.get is_over) do () done; 0);
        (fun () -> recurse 0);
        (fun () -> Unix.read input (Bytes.create 1) 0 1) ]
  in
  Unix.sleepf 0.005;
  Gc.full_major ();
  Atomic.set is_over true;
  Unix.close output;
  Printf.printf "%d\n" (List.fold_left (fun sum other -> sum + Domain.join other) 0 others)

type _ Effect.t += Pause : unit Effect.t

let one_resumption () =
  let held : (unit, unit) Effect.Deep.continuation option ref = ref None and runs = Atomic.make 0 in
  (try Effect.perform Pause; Atomic.incr runs with effect Pause, k -> held := Some k);
  let resume () =
    try Effect.Deep.continue (Option.get !held) () with Effect.Continuation_already_resumed -> ()
  in
  List.iter Domain.join (List.init 3 (fun _ -> Domain.spawn resume));
  Printf.printf "resumed %d\n" (Atomic.get runs)

let threads_in_domains () =
  let total = Atomic.make 0 in
  let add () = if not (Domain.is_main_domain ()) then Atomic.incr total in
  let spawn () = List.iter Thread.join (List.init 3 (fun _ -> Thread.create add ())) in
  List.iter Domain.join (List.init 2 (fun _ -> Domain.spawn spawn));
  Printf.printf "threads %d\n" (Atomic.get total)

let () = List.iter (fun run -> run ()) [ own_state; busy_and_blocked; one_resumption; threads_in_domains ]
