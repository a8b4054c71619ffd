(* A handler runs between two steps of the program, and may raise there. *)
let send name = ignore (Sys.command ("kill -" ^ name ^ " $PPID"))

let describe = function
  | Sys.Signal_default -> "default"
  | Sys.Signal_ignore -> "ignore"
  | Sys.Signal_handle _ -> "handle"

let () =
  let seen = ref [] in
  print_endline (describe (Sys.signal Sys.sigusr1 (Sys.Signal_handle (fun n -> seen := n :: !seen))));
  send "USR1";
  while !seen = [] do
    ignore (Sys.opaque_identity (ref 0))
  done;
  Printf.printf "%b\n" (!seen = [ Sys.sigusr1 ]);
  print_endline (describe (Sys.signal Sys.sigusr1 Sys.Signal_ignore));
  send "USR1";
  print_endline (describe (Sys.signal Sys.sigusr1 Sys.Signal_default));
  Sys.set_signal Sys.sigterm (Sys.Signal_handle (fun _ -> raise Sys.Break));
  (try
     send "TERM";
     while true do
       ignore (Sys.opaque_identity (ref 0))
     done
   with Sys.Break -> print_endline "interrupted");
  List.iter
    (fun number ->
      try Sys.set_signal number Sys.Signal_ignore with exn -> print_endline (Printexc.to_string exn))
    [ Sys.sigkill; 0; 1000 ]
