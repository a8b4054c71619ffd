(* The library's additions. Each assertion follows from the manual. *)
let refuses f = match f () with _ -> false | exception Invalid_argument _ -> true
let rec drain pop queue = match pop queue with Some x -> x :: drain pop queue | None -> []

module Least = Pqueue.MakeMin (Int)
module Most = Pqueue.MakeMax (Int)
module By_priority = struct type 'a t = int * 'a let compare (p, _) (q, _) = compare p q end
module Soonest = Pqueue.MakeMinPoly (By_priority)
module Latest = Pqueue.MakeMaxPoly (By_priority)

let () =
  for count = 0 to 40 do
    let items = List.init count (fun _ -> Random.int 20) in
    let sorted = List.sort compare items and queue = Least.create () in
    Least.add_iter queue List.iter items;
    assert (drain Least.pop_min (Least.copy queue) = sorted && Least.length queue = count);
    assert (drain Least.pop_min (Least.of_list items) = sorted);
    assert (drain Most.pop_max (Most.of_array (Array.of_list items)) = List.rev sorted)
  done;
  assert (refuses (fun () -> Least.get_min_elt (Least.create ())));
  Least.remove_min (Least.create ());
  assert (Soonest.min_elt (Soonest.of_list [ (2, "b"); (1, "a") ]) = Some (1, "a"));
  assert (Latest.get_max_elt (Latest.of_list [ (2, 'b'); (1, 'a') ]) = (2, 'b'))

let () =
  assert (Pair.(swap (map succ not (make 1 true))) = (false, 2));
  assert (Pair.compare compare compare (1, 3) (1, 2) > 0 && Pair.fold ( - ) (3, 1) = 2);
  assert (Repr.equal [ 1 ] [ 1 ] && (not (Repr.phys_equal (ref 1) (ref 1))) && Repr.max 1 2 = 2);
  assert (Array.compare compare [| 9 |] [| 1; 1 |] < 0
          && Array.compare compare [| 1; 2 |] [| 1; 1 |] > 0);
  assert (ArrayLabels.equal ~eq:( = ) [| 1 |] [| 1 |] && not (Array.equal ( = ) [| 1 |] [||]));
  assert (Float.Array.equal ( = ) [| 1. |] [| 1. |]
          && Float.ArrayLabels.compare ~cmp:compare [||] [| 1. |] < 0);
  assert (Bool.(logxor true false && logor false true && not (logand true false)));
  assert (Either.(retract (Right 1) = get_left (Left 1))
          && refuses (fun () -> Either.get_right (Left 1)));
  assert (List.take (-1) [ 1 ] = [] && List.drop (-1) [ 1 ] = List.singleton 1);
  assert (List.sort_uniq By_priority.compare [ (2, 'a'); (1, 'b'); (2, 'c'); (1, 'd') ]
          = [ (1, 'b'); (2, 'a') ]);
  assert (List.of_seq Seq.(filteri (fun i _ -> i <> 1) (append (singleton 7) (take 2 (ints 1)))) = [ 7; 2 ]);
  assert (Result.Syntax.(let+ a = Ok 1 and+ b = Ok 2 in a + b) = Ok 3);
  assert (Result.product (Error 1) (Error 2) = Error 1
          && refuses (fun () -> Result.get_ok' (Error "")));
  let a = Dynarray.of_list [ 1; 2 ] in
  assert (Dynarray.for_all2 ( = ) a a && not (Dynarray.exists2 ( < ) a a));
  assert (refuses (fun () -> Dynarray.exists2 ( = ) a (Dynarray.create ())));
  let result, work = Gc.ramp_up (fun () -> 3) in
  Gc.ramp_down work;
  assert (result = 3)

let () =
  let count test = List.length (List.filter test (List.init 256 Char.chr)) in
  let open Char.Ascii in
  assert (List.map count [ is_valid; is_letter; is_alphanum; is_white; is_blank ]
          = [ 128; 52; 62; 6; 2 ]);
  assert (List.map count [ is_graphic; is_print; is_control; is_hex_digit ] = [ 94; 95; 33; 22 ]);
  assert (hex_digit_to_int 'F' = 15 && digit_of_int (-17) = '7' && upper_hex_digit_of_int 27 = 'B');
  assert (refuses (fun () -> digit_to_int 'a'));
  assert (List.map Uchar.utf_8_decode_length_of_byte [ 'a'; '\x80'; '\xC3'; '\xE2'; '\xF0' ]
          = [ 1; 0; 2; 3; 4 ])

let () =
  let distance (a, b) = String.edit_distance a b in
  assert (List.map distance [ ("kitten", "sitting"); ("ab", "ba"); ("ca", "abc"); ("\u{e9}", "e"); ("", "ab") ]
          = [ 3; 1; 3; 1; 2 ]);
  assert (String.edit_distance ~limit:2 "aaaaaa" "bbbbbb" = 2);
  let words yield = List.iter yield [ "fold"; "filter"; "find"; "to" ] in
  assert (List.map (String.spellcheck words) [ "fild"; "filtre"; "ti" ]
          = [ [ "fold"; "find" ]; [ "filter" ]; [] ])

let () =
  print_endline Sys.ocaml_version;
  assert (Sys.signal_of_int (Sys.signal_to_int Sys.sigwinch) = Sys.sigwinch
          && Sys.signal_to_int Sys.sigint = 2);
  Sys.set_signal Sys.sigwinch (Signal_handle (fun signal -> print_endline (Sys.signal_to_string signal)));
  Unix.kill (Unix.getpid ()) Sys.sigwinch;
  Sys.poll_actions ();
  print_endline (Sys.signal_to_string 40)
