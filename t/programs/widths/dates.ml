(* Dates after 2038 work on a 32-bit target too, though they do not in its OCaml 4.13. *)
let () =
  let date = Unix.gmtime 5e9 in
  Printf.printf "%d %d %d\n" date.tm_year date.tm_mon date.tm_mday;
  Printf.printf "%.0f\n" (fst (Unix.mktime (Unix.localtime 5e9)))
