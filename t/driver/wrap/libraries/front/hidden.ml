let () = print_endline "Hidden runs, under -linkall"
