(* A signal is blocked while its own handler runs, and no longer once that has raised. *)
let is_blocked () = List.mem Sys.sigusr1 (Unix.sigprocmask SIG_BLOCK [])
let calls = ref 0

let send () =
  ignore (Unix.sigprocmask SIG_BLOCK [ Sys.sigusr1 ]);
  Unix.kill (Unix.getpid ()) Sys.sigusr1;
  ignore (Unix.sigprocmask SIG_UNBLOCK [ Sys.sigusr1 ])

let handler _ =
  incr calls;
  Printf.printf "call %d, blocked: %b\n" !calls (is_blocked ());
  if !calls = 2 then raise Exit

let () =
  Sys.set_signal Sys.sigusr1 (Signal_handle handler);
  send ();
  (try send () with Exit -> print_endline "raised");
  Printf.printf "blocked: %b\n" (is_blocked ())
