let[@inline never] inner () = [ Printexc.(raw_backtrace_to_string (get_callstack 10)) ]
let[@inline never] outer () = List.length [] :: List.map String.length (inner ()), inner ()
let () = List.iter print_string (snd (outer ()))
