(* An alarm whose handler raises must end a write to a full pipe. *)
exception Timeout
let () =
  Sys.set_signal Sys.sigalrm (Signal_handle (fun _ -> raise Timeout));
  let _unread, w = Unix.pipe () in
  let oc = Unix.out_channel_of_descr w in
  let text = String.make 1_000_000 'x' in
  ignore (Unix.setitimer ITIMER_REAL { it_interval = 0.; it_value = 0.1 });
  print_endline (try output_string oc text; "written" with Timeout -> "timed out");
  Unix.close w
