(* Slots of weak arrays and ephemerons follow values that move, overlap in a blit, and go with their
   keys, whether those die young or old. *)
module E = Ephemeron.K1

let[@inline never] fresh n = Sys.opaque_identity (ref n)

let show array =
  let item index = match Weak.get array index with Some r -> string_of_int !r | None -> "-" in
  print_endline (String.concat " " (List.init (Weak.length array) item))

let phase (action : unit -> unit) = Sys.opaque_identity action (); Gc.full_major ()
let kept = ref []
let keep item = kept := item :: !kept; item

let () =
  let array = Weak.create 6 in
  phase (fun () ->
      for i = 0 to 5 do
        Weak.set array i (Some (if i mod 3 = 0 then fresh i else keep (fresh i)))
      done;
      Weak.blit array 0 array 1 4);
  show array;
  Weak.blit array 2 array 0 4;
  show array;
  phase (fun () -> Weak.fill array 1 2 (Some (fresh 7)));
  show array;
  (* One slot is set and cleared more often than a remembered set holds. *)
  let young = keep (Some (fresh 8) |> Option.get) in
  let some = Sys.opaque_identity (Some young) in
  for _ = 1 to 600_000 do Weak.set array 1 None; Weak.set array 1 some done;
  Gc.minor ();
  show array

(* Each link's data is the key of the link before, so a collector finds them one by one. *)
let () =
  let links = Array.init 50 (fun _ -> E.create ()) and last = ref (fresh 0) in
  let alive () = Array.fold_left (fun n link -> n + Bool.to_int (E.check_data link)) 0 links in
  phase (fun () ->
      Array.iteri
        (fun i link ->
          let key = fresh (i + 1) in
          E.set_key link key;
          E.set_data link !last;
          last := key)
        links);
  Printf.printf "%d links, the first to %d\n" (alive ()) !(Option.get (E.get_data links.(0)));
  phase (fun () -> last := Option.get (E.get_key links.(19)));
  Printf.printf "%d links\n" (alive ());
  ignore (Sys.opaque_identity last)

(* Data that is alive anyway goes with its key, and a new key does not bring it back. *)
let () =
  let link = E.create () in
  phase (fun () -> E.set_key link (fresh 1); E.set_data link (keep (fresh 2)));
  E.set_key link (keep (fresh 3));
  Printf.printf "key %b, data %b\n" (E.check_key link) (E.check_data link)

(* A finalised value is whole, and still weakly held, while its finaliser runs. *)
let () =
  let array = Weak.create 1 in
  phase (fun () ->
      let subject = fresh 5 in
      Weak.set array 0 (Some subject);
      Gc.finalise_last (fun () -> Printf.printf "last, held %b\n" (Weak.check array 0)) subject;
      Gc.finalise (fun r -> Printf.printf "first %d, held %b\n" !r (Weak.check array 0)) subject);
  Gc.full_major ()
