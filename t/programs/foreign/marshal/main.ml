(* A stub's custom blocks are marshalled to the same bytes as under OCaml, and hash alike. *)
type parcel

external parcel : bool -> parcel = "test_parcel"
external show : parcel -> string = "test_show"

let round_trip is_fixed =
  let original = parcel is_fixed in
  let data = Marshal.to_bytes (original, original, "end") [] in
  Printf.printf "%S\n" (Bytes.to_string data);
  let (one : parcel), other, last = Marshal.from_bytes data 0 in
  Printf.printf "%s %b %s %d\n" (show one) (one == other) last (Hashtbl.hash one);
  Bytes.set data (Bytes.index_from data Marshal.header_size '\255') '\002';
  try ignore (Marshal.from_bytes data 0) with Failure why -> print_endline why

let () = List.iter round_trip [ false; true ]
