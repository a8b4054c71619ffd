let rec fall n = if n = 0 then raise Exit else 1 + fall (n - 1)
let[@inline never] decline () = try 1 + fall 100_000 with Not_found -> 0
let[@inline never] guard () = try 1 + decline () with e -> flush stdout; raise e
let rec ping n = if n = 0 then raise Exit else 1 + pong (n - 1)
and[@inline never] pong n = 2 * ping n
let () =
  match Sys.argv.(1) with
  | "declined" -> print_int (decline ())
  | "caught" -> print_int (guard ())
  | "recorded" -> Printexc.record_backtrace true; print_int (guard ())
  | _ -> print_int (ping 1000)
