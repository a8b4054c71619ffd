(* C calling OCaml: main.c reaches this function by its name. *)

let digits =
  [ (1000, "M"); (900, "CM"); (500, "D"); (400, "CD"); (100, "C"); (90, "XC"); (50, "L");
    (40, "XL"); (10, "X"); (9, "IX"); (5, "V"); (4, "IV"); (1, "I") ]

let rec spell n =
  match List.find_opt (fun (worth, _) -> worth <= n) digits with
  | Some (worth, letters) -> letters ^ spell (n - worth)
  | None -> ""

let () = Callback.register "roman" (fun n -> if n < 1 then invalid_arg "no such numeral" else spell n)
