(* Blocks have OCaml's sizes and limits, whatever the size of a word. *)
let attempt name f =
  Printf.printf "%s: %s\n" name (try f () with failure -> Printexc.to_string failure)

let hide = Sys.opaque_identity
let words any = Obj.reachable_words (Obj.repr any)
let floats array = String.concat " " (List.map string_of_float (Array.to_list array))

type point = { x : float; mutable y : float; z : float }
type loop = { first : float; second : float }

let[@inline never] length array = Array.length array
let[@inline never] describe = function [| _ |] -> "one" | [| _; _ |] -> "two" | _ -> "other"
let[@inline never] last array = array.(Array.length array - 1)

let () =
  Printf.printf "%d %d %d %d %d\n" Sys.word_size Sys.int_size Sys.max_array_length
    Sys.max_floatarray_length Sys.max_string_length;
  let one = hide 1 in
  let real = float one in
  List.iter (Printf.printf "%d ")
    [ words real; words (Int32.of_int one); words (Int64.of_int one); words (Nativeint.of_int one);
      words [| real; real; real |]; words { x = real; y = real; z = real }; words (String.make 7 'a');
      Obj.size (Obj.repr 1.5); Obj.size (Obj.repr 1l); Obj.size (Obj.repr 1L); Obj.size (Obj.repr 1n);
      Obj.size (Obj.repr "abcdefgh"); Obj.size (Obj.repr [| 1.; 2.; 3. |]) ];
  print_newline ();
  let array = Array.init 5 (fun index -> float index +. 0.5) in
  Printf.printf "%d %d %s %s %g\n" (length array) (Float.Array.length (Float.Array.make 3 0.))
    (describe [| real |]) (describe [| real; real |]) (last array);
  attempt "past the end" (fun () -> string_of_float array.(hide 5));
  Array.blit array 0 array 1 3;
  Array.fill array 4 1 9.;
  print_endline (floats (Array.concat [ array; Array.sub array 2 2; Array.make 2 real ]));
  let point = hide { x = 1.; y = 2.; z = real } in
  point.y <- 7.;
  let moved = hide { point with x = 3. } in
  let rec pair = { first = real; second = 2. } and pairs = pair :: pairs in
  Printf.printf "%g %g %g %g %d\n" moved.x moved.y moved.z (List.hd pairs).second (compare point moved);
  attempt "the longest array" (fun () ->
      string_of_int (length (Array.make (Sys.max_array_length + 1) 0)));
  attempt "the longest of floats" (fun () ->
      string_of_int (length (Array.make (Sys.max_floatarray_length + 1) real)));
  attempt "the longest string" (fun () -> Bytes.to_string (Bytes.create (Sys.max_string_length + 1)));
  attempt "the longest weak array" (fun () ->
      string_of_int (Weak.length (Weak.create (Sys.max_array_length - 1))));
  let open Bigarray in
  List.iter (Printf.printf "%d ") [ kind_size_in_bytes int; kind_size_in_bytes nativeint ];
  let cube = Array3.init int fortran_layout 2 3 4 (fun i j k -> max_int - (i * j * k)) in
  let row = Array1.of_array nativeint c_layout [| Nativeint.min_int; -1n |] in
  Printf.printf "%d %d %d %nd %nd %d\n" (Array3.dim3 cube) cube.{2, 3, 4} (Array3.size_in_bytes cube)
    row.{0} row.{1} (Hashtbl.hash row)
