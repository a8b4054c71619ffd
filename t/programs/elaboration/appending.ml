(* A chain of ^ copies each part before any call to its left can change it. *)
let buffer = Bytes.create 2

let filled letter =
  Bytes.fill buffer 0 2 letter;
  Bytes.unsafe_to_string buffer

type name = { first : string; mutable last : string }

let[@inline never] show name long = "<" ^ name.first ^ "" ^ long ^ " " ^ name.last ^ ">"

let () =
  print_endline (filled 'a' ^ filled 'b' ^ "-" ^ filled 'c' ^ ".");
  let name = { first = "Ada"; last = "" } in
  List.iter (fun size -> print_endline (show name (String.make size 'x'))) [ 0; 3; 8; 17 ];
  print_endline (name.last ^ (name.last <- "late"; "/") ^ name.last)
