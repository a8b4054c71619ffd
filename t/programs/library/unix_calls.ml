(* Files, directories, pipes, processes and dates, in a folder of its own. *)
open Unix

let attempt f = try ignore (f ()) with failure -> print_endline (Printexc.to_string failure)

let report = function
  | WEXITED code -> Printf.printf "exited %d\n%!" code
  | WSIGNALED signal -> Printf.printf "killed %b\n%!" (signal = Sys.sigkill)
  | WSTOPPED _ -> print_endline "stopped"

let files () =
  let file = openfile "a" [ O_RDWR; O_CREAT; O_EXCL ] 0o600 and buffer = Bytes.make 8 '.' in
  let written = write_substring file "hello, world" 0 12 in
  let position = lseek file (-5) SEEK_END in
  let count = read file buffer 1 7 in
  Printf.printf "%d %d %d %s\n" written position count (Bytes.to_string buffer);
  ftruncate file 5;
  fchmod file 0o640;
  close file;
  utimes "a" 1000.5 2000.25;
  link "a" "b";
  symlink "b" "c";
  rename "a" "d";
  let s = stat "c" in
  Printf.printf "%d %o %d %g %b %s %Ld\n" s.st_size s.st_perm s.st_nlink s.st_mtime
    ((lstat "c").st_kind = S_LNK) (readlink "c") (LargeFile.stat "d").st_size;
  let folder = opendir "." in
  let rec names () = match readdir folder with name -> name :: names () | exception End_of_file -> [] in
  print_endline (String.concat " " (List.sort compare (names ())));
  rewinddir folder;
  Printf.printf "%d %b\n" (List.length (names ())) (realpath "c" = getcwd () ^ "/b");
  closedir folder;
  attempt (fun () -> readdir folder);
  attempt (fun () -> opendir "d");
  attempt (fun () -> close file);
  attempt (fun () -> stat "a");
  attempt (fun () -> stat "d\000");
  attempt (fun () -> mkdir "d" 0o700);
  attempt (fun () -> link "d" "b");
  attempt (fun () -> rename "a" "e");
  attempt (fun () -> access "a" [ F_OK ]);
  attempt (fun () -> read stdin buffer 4 5);
  print_endline (error_message ENOENT);
  List.iter unlink [ "b"; "c"; "d" ]

let processes () =
  let input, output = pipe ~cloexec:true () in
  let ready () = let inputs, _, _ = select [ input ] [] [] 0. in inputs <> [] in
  Printf.printf "%b\n%!" (ready ());
  putenv "GREETING" "hi";
  let child = create_process "sh" [| "sh"; "-c"; "echo $GREETING; echo aside >&2; exit 3" |] stdin output stdout in
  report (snd (waitpid [] child));
  close output;
  Printf.printf "%b\n" (ready ());
  print_endline (input_line (in_channel_of_descr input));
  let ((from, into, errors) as channels) = open_process_full "read x; echo $x $y; echo no >&2" [| "y=why" |] in
  output_string into "ex\n";
  flush into;
  print_endline (input_line from);
  print_endline (input_line errors);
  report (close_process_full channels);
  let into = open_process_out "cat" in
  output_string into "through cat\n";
  report (close_process_out into);
  attempt (fun () -> close_process_out into);
  report (system "kill -9 $$");
  attempt (fun () -> create_process "./absent" [| "absent" |] stdin stdout stderr);
  attempt (fun () -> execvp "absent-from-the-path" [| "absent" |]);
  flush_all ();
  (match fork () with 0 -> execvp "echo" [| "echo"; "from a fork" |] | _ -> report (snd (wait ())));
  attempt wait

let dates () =
  putenv "TZ" "XST-2";
  let date = gmtime 951782400.9 in
  Printf.printf "%d-%d-%d %d %d\n" date.tm_year date.tm_mon date.tm_mday date.tm_wday date.tm_yday;
  let seconds, later = mktime { date with tm_mday = 31 } in
  Printf.printf "%.0f %d %d %d\n" seconds later.tm_mon later.tm_mday (localtime 0.).tm_hour;
  let rings = ref 0 and start = gettimeofday () in
  Sys.set_signal Sys.sigalrm (Signal_handle (fun _ -> incr rings));
  ignore (setitimer ITIMER_REAL { it_interval = 0.; it_value = 0.002 });
  sleepf 0.02;
  while !rings = 0 do sleepf 0.001 done;
  Printf.printf "%d %b\n" !rings (gettimeofday () -. start >= 0.02)

let () =
  let folder = Filename.temp_file "mlcc" "" in
  unlink folder;
  mkdir folder 0o700;
  chdir folder;
  Fun.protect (fun () -> files (); processes (); dates ()) ~finally:(fun () -> rmdir folder)
