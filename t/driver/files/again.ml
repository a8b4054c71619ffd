let () =
  if Array.length Sys.argv > 1 then print_string Sys.argv.(1)
  else exit (Sys.command (Filename.quote_command Sys.executable_name [ "again" ]))
