(* The heap is large enough for Boehm GC to mark it with threads, which a child does not inherit. *)
let () =
  let kept = List.init 3_000_000 (fun i -> (i, i, i)) in
  let collect () = Gc.full_major (); Gc.full_major (); List.length kept in
  ignore (collect ());
  match Unix.fork () with
  | 0 -> Printf.printf "child %d\n" (collect ())
  | child ->
      let _, status = Unix.waitpid [] child in
      Printf.printf "parent %d %b\n" (collect ()) (status = Unix.WEXITED 0)
