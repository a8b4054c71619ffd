(* What WebAssembly lacks raises an exception when it is called. *)

let attempt name action =
  match action () with
  | _ -> Printf.printf "%s returns\n" name
  | exception failure -> Printf.printf "%s: %s\n" name (Printexc.to_string failure)

let () =
  let open Unix in
  attempt "Sys.command" (fun () -> Sys.command "true");
  attempt "Thread.create" (fun () -> Thread.create ignore ());
  attempt "Thread.wait_signal" (fun () -> Thread.wait_signal [ Sys.sigint ]);
  attempt "gethostbyname" (fun () -> gethostbyname "localhost");
  attempt "getaddrinfo" (fun () -> List.hd (getaddrinfo "localhost" "" []));
  attempt "getpwuid" (fun () -> getpwuid 0);
  let file = openfile "file" [ O_RDWR; O_CREAT ] 0o600 in
  let absent name action =
    try ignore (action ()); Printf.printf "%s returns\n" name with Unix_error (ENOSYS, _, _) -> ()
  in
  attempt "fork" fork;
  absent "execv" (fun () -> execv "/bin/true" [| "true" |]);
  absent "system" (fun () -> system "true");
  absent "open_process_in" (fun () -> open_process_in "true");
  absent "wait" wait;
  absent "nice" (fun () -> nice 0);
  absent "setsid" setsid;
  absent "kill" (fun () -> kill (getpid ()) 0);
  absent "alarm" (fun () -> alarm 0);
  absent "getitimer" (fun () -> getitimer ITIMER_REAL);
  absent "setitimer" (fun () -> setitimer ITIMER_REAL { it_interval = 0.; it_value = 0. });
  absent "pause" pause;
  absent "sigsuspend" (fun () -> sigsuspend []);
  absent "socket" (fun () -> socket PF_INET SOCK_STREAM 0);
  absent "socketpair" (fun () -> socketpair PF_UNIX SOCK_STREAM 0);
  absent "pipe" (fun () -> pipe ());
  absent "dup" (fun () -> dup file);
  absent "dup2" (fun () -> dup2 file stdin);
  absent "select" (fun () -> select [ file ] [] [] 0.);
  absent "set_nonblock" (fun () -> set_nonblock file);
  absent "lockf" (fun () -> lockf file F_TLOCK 0);
  absent "fsync" (fun () -> fsync file);
  absent "link" (fun () -> link "file" "other");
  absent "mkfifo" (fun () -> mkfifo "other" 0o600);
  absent "utimes" (fun () -> utimes "file" 1. 1.);
  absent "map_file" (fun () -> map_file file Bigarray.char Bigarray.c_layout true [| 1 |]);
  absent "tcgetattr" (fun () -> tcgetattr file);
  absent "setuid" (fun () -> setuid (getuid ()));
  absent "setgid" (fun () -> setgid (getgid ()))
