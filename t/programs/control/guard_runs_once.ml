(* When a guard fails, no other alternative of its case is tried. *)
exception Pair of int * int
exception Same = Pair

let refuse n = Printf.printf "guard %d, " n; false

let caught = function
  | (Pair (n, _) | Same (_, n)) when refuse n || n = 2 -> "wrong"
  | (Pair (1, n) | Pair (n, 2) | Same (n, _)) when refuse n -> "wrong"
  | (Not_found | _) when refuse 0 -> "wrong"
  | Pair _ -> "pair"
  | _ -> "other"

let nested = function
  | (Some (Pair (n, _) | Same (_, n)), _ | _, Some (Pair (_, n))) when refuse n -> "wrong"
  | Some _, _ -> "first"
  | _ -> "last"

(* So many alternatives that the match is compiled as several trees. *)
let wide = function
  | ( (1 | _), (1 | _), (1 | _), (1 | _), (1 | _), (1 | _), (1 | _), (1 | _), (1 | _), (1 | _) ) when refuse 1 -> "wrong"
  | ( n, 1, _, _, _, _, _, _, _, _ | _, n, 1, _, _, _, _, _, _, _ | _, _, n, 1, _, _, _, _, _, _
    | _, _, _, n, 1, _, _, _, _, _ | _, _, _, _, n, 1, _, _, _, _ | _, _, _, _, _, n, 1, _, _, _
    | _, _, _, _, _, _, n, 1, _, _ | _, _, _, _, _, _, _, n, 1, _ | _, _, _, _, _, _, _, _, n, 1 ) when refuse n -> "wrong"
  | _ -> "wide"

let () =
  let id = Sys.opaque_identity in
  print_endline (caught (id (Pair (1, 2))));
  print_endline (caught (id Not_found));
  print_endline (nested (Some (id (Pair (3, 4))), Some (Pair (5, 6))));
  print_endline (nested (None, Some (id (Pair (5, 6)))));
  print_endline (wide (Sys.opaque_identity (1, 1, 1, 1, 1, 1, 1, 1, 1, 1)));
  print_endline (wide (Sys.opaque_identity (0, 7, 1, 8, 1, 9, 1, 0, 0, 1)))
