(* The Labels modules, Obj, Stream, Atomic and names that only older programs use. *)
open StdLabels
open MoreLabels
module Names = Map.Make (String)
module Numbers = Set.Make (Int)

exception Tagged of int
let attempt f = try ignore (f ()) with failure -> print_endline (Printexc.to_string failure)
let ints list = List.iter list ~f:(Printf.printf "%d "); print_newline ()

let () =
  ints (List.init ~f:succ ~len:4 |> List.sort ~cmp:(fun a b -> b - a));
  let matrix = Array.make_matrix ~dimy:3 ~dimx:2 1 in
  Array.blit ~dst:matrix.(1) ~src:[| 7; 8 |] ~len:2 ~dst_pos:1 ~src_pos:0;
  ints (Array.fold_right matrix ~init:[] ~f:(fun row rest -> Array.to_list row @ rest));
  print_endline (String.concat ~sep:"-" (String.split_on_char ~sep:' ' (String.sub "a b c d" ~len:5 ~pos:2)));
  print_endline (Bytes.to_string (Bytes.map ~f:Char.uppercase_ascii (Bytes.of_string "up")));
  let names = Names.add ~data:1 ~key:"one" (Names.singleton "two" 2) in
  ints [ Names.fold ~init:0 ~f:(fun ~key ~data sum -> sum + data + String.length key) names; Hashtbl.hash names ];
  ints (Numbers.elements (Numbers.filter ~f:(fun n -> n > 1) (Numbers.of_list [ 3; 1; 2 ])));
  let table = Hashtbl.create 4 in
  Hashtbl.replace table ~data:5 ~key:'x';
  Hashtbl.iter table ~f:(fun ~key ~data -> Printf.printf "%c %d\n" key (Stdlib.Hashtbl.find table key + data));
  Pervasives.(print_endline (string_of_int (max 1 2)));
  ints (Array.to_list (Array.create_matrix ~dimx:1 ~dimy:2 9).(0))

let () =
  let open Obj in
  ints (List.map ~f:tag [ repr 1; repr "s"; repr 1.5; repr [| 1.5 |]; repr (Error 1); repr succ; repr 1L; repr Exit ]);
  let pair = dup (repr (1, "two")) and floats = repr (Array.make 2 0.5) in
  set_field pair 0 (repr 3);
  set_field floats 1 (repr 4.);
  let shared = List.init ~len:3 ~f:ref in
  ints [ fst (obj pair); size floats; Stdlib.truncate (obj (field floats 1)); reachable_words (repr (shared, List.tl shared)) ];
  let constructor = Extension_constructor.of_val (Tagged 1) in
  print_endline (Extension_constructor.name constructor);
  print_endline (string_of_bool (constructor == Extension_constructor.of_val (Tagged 2)));
  attempt (fun () -> Extension_constructor.of_val (1, 2))

let () =
  let asked = Stream.from (fun count -> Printf.printf "<%d>" count; if count < 4 then Some count else None) in
  let stream = Stream.(icons 9 (lapp (fun () -> print_string "<lazy>"; of_list [ 8 ]) asked)) in
  ints (Stream.npeek 3 stream);
  Stream.junk stream;
  attempt (fun () -> Stream.empty stream);
  Stream.iter (Printf.printf "%d ") stream;
  ints [ Stream.count stream ];
  attempt (fun () -> Stream.next stream);
  let cell = Atomic.make 1 in
  let swapped = Atomic.compare_and_set cell 1 5 in
  let before = Atomic.fetch_and_add cell 2 in
  Printf.printf "%b %d %d\n" swapped before (Atomic.get cell)
