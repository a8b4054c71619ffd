(* Prints the checksum of each argument. *)
open Checksum

let () =
  for i = 1 to Array.length Sys.argv - 1 do
    print_endline (Hex.of_int (Adler.of_string Sys.argv.(i)))
  done
