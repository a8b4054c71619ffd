(* The file system, the environment and the shell, through Sys. *)
let attempt f = print_endline (try f (); "done" with exn -> Printexc.to_string exn)

let () =
  let start = Sys.getcwd () and folder = Filename.temp_file ~temp_dir:"." "folder" "" in
  Sys.remove folder;
  Sys.mkdir folder 0o755;
  Sys.chdir folder;
  List.iter (fun name -> close_out (open_out name)) [ "b"; "a" ];
  Sys.mkdir "inner" 0o755;
  Sys.rename "b" "c d";
  let names = List.sort compare (Array.to_list (Sys.readdir ".")) in
  List.iter (fun name -> Printf.printf "%s %b\n" name (Sys.is_directory name)) names;
  attempt (fun () -> Sys.mkdir "a" 0o755);
  attempt (fun () -> Sys.rename "b" "e");
  attempt (fun () -> Sys.remove "b");
  attempt (fun () -> ignore (Sys.is_directory "b"));
  attempt (fun () -> ignore (Sys.readdir "a"));
  attempt (fun () -> ignore (Sys.getenv "NO SUCH VARIABLE"));
  Printf.printf "%b %b %d\n" (Sys.file_exists "a") (Sys.file_exists "a\000") (Array.length (Sys.readdir "inner"));
  Printf.printf "%d %d\n" (Sys.command (Filename.quote_command "rm" [ "a"; "c d" ])) (Sys.command "exit 7");
  Sys.rmdir "inner";
  Sys.chdir start;
  Sys.rmdir folder;
  Printf.printf "%s %d %d %d\n" Sys.os_type Sys.word_size Sys.max_array_length Sys.max_string_length
