(* Formats, splits, parses and hashes lines of text. Stresses Printf, String and Int64. *)

let size default = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else default

let fnv text =
  let state = ref 0xcbf29ce484222325L in
  let mix c = state := Int64.(mul (logxor !state (of_int (Char.code c))) 0x100000001b3L) in
  String.iter mix text;
  !state

let () =
  let n = size 500_000 and total = ref 0 and hash = ref 0L in
  for i = 1 to n do
    let line = Printf.sprintf "%d,%s,%05d,%x" i (String.make (1 + (i mod 7)) 'q') (i mod 9973) i in
    (match String.split_on_char ',' line with
    | [ a; b; c; _ ] -> total := !total + int_of_string a + String.length b + int_of_string c
    | _ -> assert false);
    let words = List.map String.uppercase_ascii (String.split_on_char 'q' line) in
    hash := Int64.add !hash (fnv (String.concat "-" words ^ "!"))
  done;
  Printf.printf "%d %Lx\n" !total !hash
