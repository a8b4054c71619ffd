(* What a full collection clears and finalises, and in which order. *)
let[@inline never] fresh n = Sys.opaque_identity (ref n)
let kept = ref []
let keep item = kept := item :: !kept; item
let flags tests = print_endline (String.concat " " (List.map string_of_bool tests))

(* The collector is conservative, so what must die is made in a function that has returned. *)
let phase (action : unit -> unit) =
  Sys.opaque_identity action ();
  Gc.full_major ();
  Gc.full_major ()

let () =
  let weak = Weak.create 4 in
  phase (fun () ->
      Weak.set weak 0 (Some (keep (fresh 0)));
      Weak.set weak 1 (Some (fresh 1));
      Weak.blit weak 0 weak 2 2;
      flags (List.init 4 (Weak.check weak)));
  flags (List.init 4 (Weak.check weak));
  flags [ Option.get (Weak.get weak 2) == List.hd !kept; Option.get (Weak.get_copy weak 2) == List.hd !kept ];
  try Weak.set weak 4 None with Invalid_argument message -> print_endline message

let () =
  let weak = Weak.create 1 in
  phase (fun () ->
      for n = 1 to 3 do
        Gc.finalise (fun item -> Printf.printf "finalised %d\n" !item) (fresh n)
      done;
      Gc.finalise (fun _ -> print_endline "wrongly finalised") (keep (fresh 4)));
  phase (fun () ->
      let item = fresh 5 in
      Weak.set weak 0 (Some item);
      Gc.finalise_last (fun () -> flags [ Weak.check weak 0 ]) item;
      Gc.finalise (fun item -> Printf.printf "revived %d %b\n" !(keep item) (Weak.check weak 0)) item);
  phase (fun () -> print_endline "letting go"; kept := List.tl !kept);
  try Gc.finalise ignore 3 with Invalid_argument message -> print_endline message

module E = Ephemeron.K1

let () =
  let link key data = let e = E.create () in E.set_key e key; E.set_data e data; e in
  let chain = ref [] and loop = ref [] and pair = Ephemeron.K2.create () in
  phase (fun () ->
      let keys = Array.init 4 fresh in
      ignore (keep keys.(0));
      chain := List.init 3 (fun i -> link keys.(2 - i) keys.(3 - i));
      let key = fresh 9 in
      loop := [ link key key ];
      Ephemeron.K2.set_key1 pair keys.(0);
      Ephemeron.K2.set_key2 pair key;
      Ephemeron.K2.set_data pair keys.(1));
  flags (List.map E.check_data (!chain @ !loop) @ Ephemeron.K2.[ check_key1 pair; check_data pair ]);
  phase (fun () -> kept := List.tl !kept);
  flags (List.map E.check_data !chain)

module Key = struct
  type t = int ref
  let equal = ( = )
  let hash key = !key
end

module Table = E.Make (Key)
module Pairs = Ephemeron.K2.Make (Key) (Key)
module Set = Weak.Make (Key)

let () =
  let table = Table.create 8 and pairs = Pairs.create 8 and set = Set.create 8 in
  phase (fun () ->
      for n = 1 to 20 do
        let key = if n mod 4 = 0 then keep (fresh n) else fresh n in
        Table.add table key (key, n * n);
        Pairs.replace pairs (key, key) n;
        Set.add set key
      done);
  Table.iter (fun key (_, square) -> Printf.printf "%d:%d " !key square) table;
  Pairs.iter (fun _ n -> Printf.printf "%d " n) pairs;
  Set.iter (fun key -> Printf.printf "%d " !key) set;
  Table.remove table (ref 8);
  Table.clean table;
  Printf.printf "%d %d\n" (Table.length table) (Set.count set);
  flags [ Set.merge set (ref 20) == List.hd !kept; Table.mem table (ref 3); Table.mem table (ref 4) ]

let () =
  let rings = ref 0 in
  let alarm = Gc.create_alarm (fun () -> incr rings) in
  phase ignore;
  Gc.delete_alarm alarm;
  let before = !rings in
  phase ignore;
  flags [ before > 0; !rings = before; List.length !kept > 0 ]
