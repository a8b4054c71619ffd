(* Sockets of each domain, their options and their errors. Nothing leaves the machine. *)
open Unix

let attempt name f =
  Printf.printf "%s: %s\n" name (try f () with failure -> Printexc.to_string failure)

let show = function
  | ADDR_UNIX path -> Printf.sprintf "unix %S" (Filename.basename path)
  | ADDR_INET (host, _) -> "inet " ^ string_of_inet_addr host

let room = Bytes.create 100
let received socket flags = Bytes.sub_string room 2 (recv socket room 2 50 flags)

let stream address =
  let listener = socket ~cloexec:true (domain_of_sockaddr address) SOCK_STREAM 0 in
  bind listener address;
  listen listener 1;
  let input, output = open_connection (getsockname listener) in
  let server, peer = accept listener in
  Printf.printf "%s from %s, %b\n" (show (getsockname server)) (show peer) (getpeername server = peer);
  Printf.fprintf output "question%!";
  let peeked = received server [ MSG_PEEK ] in
  Printf.printf "%s %s %d\n" peeked (received server []) (send_substring server "-answer\n" 1 7 []);
  print_endline (input_line input);
  shutdown_connection input;
  Printf.printf "at the end: %S\n" (received server []);
  let gone = getsockname listener in
  List.iter close [ server; listener ];
  close_in input;
  attempt "nobody listens" (fun () -> ignore (open_connection gone); "connected")

let datagrams () =
  let one = socket PF_INET SOCK_DGRAM 0 and other = socket PF_INET SOCK_DGRAM 0 in
  List.iter (fun socket -> bind socket (ADDR_INET (inet_addr_loopback, 0))) [ one; other ];
  ignore (sendto_substring one "a long datagram" 0 15 [] (getsockname other));
  let count, sender = recvfrom other room 0 6 [] in
  Printf.printf "%s %b\n" (Bytes.sub_string room 0 count) (sender = getsockname one);
  attempt "a channel" (fun () -> ignore (in_channel_of_descr one); "made");
  attempt "no peer" (fun () -> show (getpeername one));
  attempt "in use" (fun () -> bind (socket PF_INET SOCK_DGRAM 0) sender; "bound");
  attempt "range" (fun () -> string_of_int (recv one room 90 20 []));
  setsockopt_float one SO_RCVTIMEO 0.02;
  attempt "timeout" (fun () -> received one [])

let pairs () =
  let one, other = socketpair PF_UNIX SOCK_STREAM 0 in
  print_endline (show (getsockname one));
  set_nonblock one;
  let plenty = 10_000_000 in
  Printf.printf "short write: %b\n" (write one (Bytes.make plenty 'x') 0 plenty < plenty);
  close other;
  Sys.set_signal Sys.sigpipe Signal_ignore;
  attempt "closed peer" (fun () -> string_of_int (send one room 0 1 []));
  attempt "long path" (fun () -> bind one (ADDR_UNIX (String.make 108 'p')); "bound");
  attempt "NUL" (fun () -> connect one (ADDR_UNIX "a\000b"); "connected")

let options () =
  let socket = socket PF_INET SOCK_STREAM 0 in
  let flags = [ SO_BROADCAST; SO_REUSEADDR; SO_KEEPALIVE; SO_OOBINLINE; TCP_NODELAY; SO_REUSEPORT ] in
  List.iter
    (fun flag ->
      setsockopt socket flag true;
      List.iter (fun flag -> print_int (Bool.to_int (getsockopt socket flag))) flags;
      print_char ' ')
    flags;
  setsockopt_int socket SO_RCVLOWAT 3;
  setsockopt_float socket SO_SNDTIMEO 1.5;
  let before = getsockopt_optint socket SO_LINGER in
  setsockopt_optint socket SO_LINGER (Some 4);
  Printf.printf "%d %g %b %d %b\n" (getsockopt_int socket SO_RCVLOWAT)
    (getsockopt_float socket SO_SNDTIMEO) (before = None)
    (Option.get (getsockopt_optint socket SO_LINGER)) (getsockopt_error socket = None);
  close socket;
  attempt "closed" (fun () -> string_of_float (getsockopt_float socket SO_RCVTIMEO))

let names () =
  List.iter
    (fun text -> attempt text (fun () -> string_of_inet_addr (inet_addr_of_string text)))
    [ "10.0.0.1"; "0:0::0:1"; "::ffff:1.2.3.4"; "1.2.3"; "" ];
  List.iter
    (fun host -> Printf.printf "%s %b\n" (string_of_inet_addr host) (is_inet6_addr host))
    [ inet_addr_any; inet_addr_loopback; inet6_addr_any; inet6_addr_loopback ];
  List.iter
    (fun info -> Printf.printf "%s %b %d\n" (show info.ai_addr) (info.ai_socktype = SOCK_DGRAM) info.ai_protocol)
    (getaddrinfo "127.0.0.1" "80" [ AI_NUMERICHOST; AI_SOCKTYPE SOCK_STREAM ]
    @ getaddrinfo "" "53" [ AI_PASSIVE; AI_FAMILY PF_INET; AI_SOCKTYPE SOCK_DGRAM ]
    @ getaddrinfo "no digits" "" [ AI_NUMERICHOST ]);
  let name = getnameinfo (ADDR_INET (inet_addr_loopback, 8080)) [ NI_NUMERICHOST; NI_NUMERICSERV ] in
  let entry = gethostbyname "127.0.0.1" in
  Printf.printf "%s %s %s %b\n" name.ni_hostname name.ni_service entry.h_name
    (entry.h_addrtype = PF_INET && entry.h_addr_list = [| inet_addr_loopback |]);
  attempt "protocol" (fun () -> (getprotobyname "no such protocol").p_name);
  attempt "service" (fun () -> (getservbyport 80 "no such protocol").s_name)

let () =
  stream (ADDR_INET (inet_addr_loopback, 0));
  let folder = Filename.temp_file "sockets" "" in
  unlink folder;
  mkdir folder 0o700;
  stream (ADDR_UNIX (folder ^ "/door"));
  unlink (folder ^ "/door");
  rmdir folder;
  List.iter (fun run -> run ()) [ datagrams; pairs; options; names ]
