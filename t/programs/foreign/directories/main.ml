(* A stub and Unix read from the same directory handle. *)
external count_rest : Unix.dir_handle -> int = "count_rest"

let () =
  Unix.mkdir "folder" 0o700;
  close_out (open_out "folder/file");
  let handle = Unix.opendir "folder" in
  ignore (Unix.readdir handle);
  Printf.printf "%d " (count_rest handle);
  (try print_string (Unix.readdir handle) with End_of_file -> print_string "end ");
  Unix.rewinddir handle;
  Printf.printf "%d " (count_rest handle);
  Unix.closedir handle;
  Printf.printf "%d\n" (count_rest handle);
  Sys.remove "folder/file";
  Unix.rmdir "folder"
