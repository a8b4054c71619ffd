(* A server with a thread for each connection, and clients that check its replies.
   The arguments are the number of connections, and of requests on each. *)

let argument n default = if Array.length Sys.argv > n then int_of_string Sys.argv.(n) else default
let connections = argument 1 10
let requests = argument 2 100

let serve socket =
  let input = Unix.in_channel_of_descr socket and output = Unix.out_channel_of_descr socket in
  try
    while true do
      Printf.fprintf output "%s\n%!" (String.uppercase_ascii (input_line input))
    done
  with End_of_file -> Unix.close socket

(* Port 0 asks the system for a free one. *)
let start_server () =
  let listener = Unix.socket PF_INET SOCK_STREAM 0 in
  Unix.bind listener (ADDR_INET (Unix.inet_addr_loopback, 0));
  Unix.listen listener 128;
  let accept_all () =
    while true do
      ignore (Thread.create serve (fst (Unix.accept listener)))
    done
  in
  ignore (Thread.create accept_all ());
  Unix.getsockname listener

let () =
  let address = start_server () and right = Atomic.make 0 in
  let ask client (input, output) =
    for request = 1 to requests do
      Printf.fprintf output "hello %d %d\n%!" client request;
      if input_line input = Printf.sprintf "HELLO %d %d" client request then Atomic.incr right
    done
  in
  List.init connections (fun _ -> Unix.open_connection address)
  |> List.mapi (fun client -> Thread.create (ask client))
  |> List.iter Thread.join;
  Printf.printf "%d of %d replies were right\n" (Atomic.get right) (connections * requests)
