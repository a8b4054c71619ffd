(* Counts the major collections while large arrays are made and dropped. In the case "spike" much
   more was alive before, and in "compacted" the program has then asked for its memory back. *)
let array () = Sys.opaque_identity (Array.make 100_000 0)
let churn count = for _ = 1 to count do ignore (array ()) done
let collections () = (Gc.quick_stat ()).major_collections

let () =
  if Sys.argv.(1) <> "plain" then ignore (Sys.opaque_identity (List.init 150 (fun _ -> array ())));
  if Sys.argv.(1) = "compacted" then Gc.compact ();
  let before = collections () in
  churn 1000;
  print_int (collections () - before)
