(* Values that die young are found by minor collections: the old heap is not collected meanwhile. *)
let finalised = ref 0
let sink = ref []

let[@inline never] watch weak link =
  let subject = Sys.opaque_identity (ref 1) and key = Sys.opaque_identity (ref 2) in
  Weak.set weak 0 (Some key);
  Ephemeron.K1.set_key link key;
  Ephemeron.K1.set_data link [ key ];
  Gc.finalise (fun subject -> finalised := !finalised + !subject) subject;
  Gc.finalise_last (fun () -> finalised := !finalised + 10) key

let () =
  let weak = Weak.create 1 and link = Ephemeron.K1.create () in
  let majors () = (Gc.quick_stat ()).major_collections in
  let before = majors () in
  watch weak link;
  for i = 1 to 1_000_000 do sink := [ i ] done;
  Printf.printf "%b %b %d %d" (Weak.check weak 0) (Ephemeron.K1.check_data link) !finalised
    (majors () - before)
