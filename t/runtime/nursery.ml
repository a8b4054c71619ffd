(* Counts minor collections, as the times that a new value in a weak array has died. In the case
   "lasting" the other survivors live to the end, so a large nursery would save nothing. *)
let () =
  let is_lasting = Sys.argv.(1) = "lasting" in
  let witness = Weak.create 1 and collections = ref 0 and kept = ref [] in
  for turn = 1 to 200_000 do
    if not (Weak.check witness 0) then begin
      incr collections;
      Weak.set witness 0 (Some (Sys.opaque_identity (ref turn)))
    end;
    ignore (Sys.opaque_identity (Array.make 200 turn));
    kept := turn :: (if is_lasting || turn mod 100 > 0 then !kept else [])
  done;
  print_int !collections;
  ignore (Sys.opaque_identity !kept)
