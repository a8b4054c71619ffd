(* A large block dies, even if it is the first in a new stretch of the heap. *)
let watched = Weak.create 1
let[@inline never] make size = Weak.set watched 0 (Some (Sys.opaque_identity (Array.make size 0)))

let () =
  List.iter
    (fun size ->
      make size;
      Gc.full_major ();
      Printf.printf "%d words: %s\n" size (if Weak.check watched 0 then "kept" else "gone"))
    [ 60_000; 3_000_000; 9_000_000 ]
