(* Standard input holds two values that OCaml 4.13 wrote, and the start of a third. They must stay
   readable, and writing them again must give the same bytes. *)
type shape = Dot | Circle of float | Polygon of { sides : int; name : string }
type ring = { label : string; mutable next : ring }
module Names = Map.Make (String)

type sample = {
  numbers : int list;
  boxed : int32 * int64 * nativeint;
  shapes : shape array;
  floats : float array;
  ring : ring;
  twins : bytes * bytes;
  table : (string, int) Hashtbl.t;
  names : char Names.t;
  grid : (int, Bigarray.int16_signed_elt, Bigarray.c_layout) Bigarray.Array2.t;
}

let attempt f = try f () with failure -> print_endline (Printexc.to_string failure)

let () =
  let sample : sample = input_value stdin in
  List.iter (Printf.printf "%d ") sample.numbers;
  (let a, b, c = sample.boxed in Printf.printf "\n%ld %Ld %nd\n" a b c);
  Array.iter
    (function
      | Dot -> print_string "dot "
      | Circle radius -> Printf.printf "circle %g " radius
      | Polygon { sides; name } -> Printf.printf "%s %d " name sides)
    sample.shapes;
  Array.iter (Printf.printf "%h ") sample.floats;
  Printf.printf "\n%s %b %b\n" sample.ring.next.label (sample.ring.next.next == sample.ring)
    (fst sample.twins == snd sample.twins);
  Printf.printf "%d %c %d\n" (Hashtbl.find sample.table "key 17") (Names.find "b" sample.names)
    sample.grid.{1, 2};
  let data = Marshal.to_string sample [] in
  Printf.printf "%d %s\n" (String.length data) (Digest.to_hex (Digest.string data));
  let (left, right : string * string) = Marshal.from_channel stdin in
  Printf.printf "%s %b\n" left (left == right);
  attempt (fun () -> ignore (input_value stdin));
  attempt (fun () -> ignore (input_value stdin));
  attempt (fun () -> ignore (Marshal.from_string (String.sub data 0 50) 0));
  attempt (fun () -> ignore (Marshal.from_string (String.make 40 'x') 0));
  attempt (fun () -> ignore (Marshal.to_string [ succ ] []));
  attempt (fun () -> ignore (Marshal.to_string stdout []));
  attempt (fun () -> ignore (Marshal.to_string max_int [ Compat_32 ]));
  attempt (fun () -> ignore (Marshal.to_buffer (Bytes.create 30) 0 30 sample []));
  let buffer = Bytes.make 64 '.' in
  let used = Marshal.to_buffer buffer 3 60 (Some 1.5) [] in
  Printf.printf "%d %d %d\n" used (Marshal.total_size buffer 3) (Marshal.data_size buffer 3);
  let rec nest depth inner = if depth = 0 then inner else nest (depth - 1) (Obj.repr (inner, depth)) in
  let deep = Marshal.to_string (nest 100_000 (Obj.repr 0)) [] in
  print_endline (string_of_bool (Marshal.to_string (Marshal.from_string deep 0) [] = deep))
