let () = at_exit (fun () -> print_string "at_exit, ")
let () = Callback.register "twice" (fun n -> 2 * n); Printf.printf "%s, " Sys.argv.(1)
