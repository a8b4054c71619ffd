let () =
  print_endline (String.concat "," (Array.to_list Sys.argv));
  print_endline (read_line ());
  exit 7
