(* Blocks of integers and strings are hashed in a way of their own, up to ten fields. *)
let show key = Printf.printf "%d %d\n" (Hashtbl.hash key) (Hashtbl.seeded_hash 7 key)

let () =
  for size = 0 to 12 do
    show (Array.init size (fun i -> i * i - 3));
    show (Array.init size (fun i -> String.make i 'x'))
  done;
  show (1, "two", 'c');
  show (1, "two", 3.);
  show (1, (2, 3), "four");
  show (Error "tagged");
  show (Lazy.from_val (1, 2), 3)
