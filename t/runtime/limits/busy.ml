(* Spins without allocating in each kind of loop, until a signal raises an exception there. *)
let rec tail_calls n = tail_calls (n + 1)
let rec ping n = pong (n + 1)
and pong n = ping (n - 1)
let rec tree n = if n < 2 then n else tree (n - 1) + tree (n - 2)
let unknown : (int -> unit) ref = ref ignore
let () = unknown := fun n -> !unknown (n + 1)

let floats () =
  let sum = ref 0. in
  for i = 1 to max_int do
    sum := !sum +. float i
  done;
  print_float !sum

let flag = ref false

let loops =
  [ (fun () -> while true do () done);
    (fun () -> while not !flag do () done);
    (fun () -> tail_calls 0);
    (fun () -> ping 0);
    (fun () -> print_int (tree 90));
    (fun () -> !unknown 0);
    floats ]

let spin loop =
  try
    print_endline "ready";
    loop ()
  with (Sys.Break | Exit) as reason -> print_endline (Printexc.to_string reason)

let () =
  Sys.catch_break true;
  Sys.set_signal Sys.sigusr1 (Signal_handle (fun _ -> raise Exit));
  List.iter (fun loop -> spin loop; spin loop) loops;
  Sys.catch_break false;
  spin (List.hd loops)
