(* Ephemerons and weak arrays pass between C and the library. *)
type t = (string, string) Ephemeron.Kn.t

external make : string -> t = "make"
external describe : t -> string = "describe"
external move : t -> t -> unit = "move"
external young_key_dies : string Weak.t -> bool = "young_key_dies"

let key = String.make 3 'k'

let () =
  let first = make key and second = Ephemeron.Kn.create 2 in
  Gc.full_major ();
  print_endline (describe first);
  move first second;
  print_endline (describe first);
  print_endline (describe second);
  Printf.printf "%b %s\n"
    (Option.get (Ephemeron.Kn.get_key second 1) == key)
    (Option.get (Ephemeron.Kn.get_data second));
  Printf.printf "%b\n" (young_key_dies (Weak.create 2))
