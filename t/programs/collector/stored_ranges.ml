(* Young values that fill and blit put in an old array survive, in long runs, short ones and many. *)
let old = Array.make 3000 [ 0 ]
let total () = Array.fold_left (List.fold_left ( + )) 0 old
let fresh n = Sys.opaque_identity [ n ]

let check () =
  Gc.minor ();
  ignore (Sys.opaque_identity (List.init 5000 fresh));
  Printf.printf "%d\n" (total ())

let () =
  check ();
  Array.fill old 100 1000 (fresh 1);
  Array.fill old 100 2000 (fresh 2);
  Array.fill old 100 300 (fresh 3);
  old.(150) <- fresh 4;
  check ();
  old.(2000) <- fresh 5;
  Array.blit old 1000 old 1500 1500;
  Array.fill old 0 10 (fresh 6);
  check ();
  let item = fresh 7 in
  for turn = 0 to 4999 do Array.fill old (turn / 2) (256 + (turn land 1)) item done;
  check ()
