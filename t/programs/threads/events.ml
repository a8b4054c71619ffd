(* Synchronous channels: choice, wrappers, guards and polling. *)
open Event

let () =
  let numbers = new_channel () and words = new_channel () and replies = new_channel () in
  let rec serve total text =
    select
      [ wrap (receive numbers) (fun n -> serve (total + n) text);
        wrap (receive words) (fun word -> serve total (text ^ word));
        guard (fun () -> send replies (total, text)) ]
  in
  let server = Thread.create (serve 0) "" in
  let client n = for i = 1 to 10 do sync (send numbers (n * i)) done in
  let clients = List.init 4 (Thread.create client) in
  List.iter (fun word -> sync (send words word)) [ "a"; "b"; "c" ];
  List.iter Thread.join clients;
  let total, text = sync (receive replies) in
  Thread.join server;
  Printf.printf "%d %s\n" total text;
  let noted name event = wrap_abort event (fun () -> Printf.printf "not %s\n" name) in
  print_endline (sync (noted "outer" (choose [ noted "inner" (receive words); always "always" ])));
  Printf.printf "%b\n" (poll (noted "polled" (send numbers 1)) = None);
  Printf.printf "%b\n" (poll (choose [ wrap (receive numbers) ignore; send numbers 1 ]) = None)
