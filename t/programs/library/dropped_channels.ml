(* A dropped channel dies unless it holds output. That is written at exit, oldest channel first. *)
let count = 200
let watched = Weak.create count

let drop_flushed index =
  let channel = Unix.out_channel_of_descr Unix.stdout in
  if index = 0 then output_string channel "flushed\n";
  flush channel;
  Weak.set watched index (Some channel)

let drop_unflushed () =
  let channels = List.init 3 (fun _ -> Unix.out_channel_of_descr Unix.stdout) in
  List.iter (fun index -> Printf.fprintf (List.nth channels index) "held %d\n" index) [ 1; 2; 0 ]

let () =
  drop_unflushed ();
  for index = 0 to count - 1 do drop_flushed index done;
  Gc.full_major ();
  let alive = List.filter (Weak.check watched) (List.init count Fun.id) in
  Printf.printf "most have died: %b\n" (List.length alive < count / 10);
  ignore (Sys.opaque_identity (List.init 50 (fun _ -> Bytes.make 66_000 'x')))
