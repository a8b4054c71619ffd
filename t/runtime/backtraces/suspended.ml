open Effect.Deep
type _ Effect.t += Wait : int Effect.t
let[@inline never] inner () = 1 + Effect.perform Wait
let[@inline never] outer () = 1 + inner ()
let[@inline never] origin () = 1 + raise Exit
let names trace =
  Option.get (Printexc.backtrace_slots trace) |> Array.to_list |> List.filter_map Printexc.Slot.name
  |> List.filter (( <> ) "Suspended.handle") |> List.iter (Printf.printf "%s ")
let[@inline never] handle () =
  try outer () with effect Wait, k ->
    names (get_callstack k 2);
    try origin () with e -> discontinue_with_backtrace k e (Printexc.get_raw_backtrace ())
let () = Printexc.record_backtrace true; try exit (handle ()) with Exit -> names (Printexc.get_raw_backtrace ())
