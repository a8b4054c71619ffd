let () =
  print_endline "same";
  print_endline (string_of_bool (Sys.file_exists "mark"));
  close_out (open_out "mark")
