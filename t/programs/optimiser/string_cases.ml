(* A match on many strings tells apart those that differ only in length, in the middle or in a NUL. *)
let[@inline never] code = function
  | "" -> 1 | "\000" -> 2 | "\000\000" -> 3 | "a" -> 4 | "abcdefg" -> 5 | "abcdefg\000" -> 6
  | "abcdefgh" -> 7 | "abcdefgh1234567" | "\255\255\255\255\255\255\255\255" -> 8
  | "prefix__1_______suffix" -> 9 | "prefix__2_______suffix" -> 10 | "prefix__3_______suffix" -> 11
  | "prefix__4_______suffix" -> 12 | "prefix__5_______suffix" -> 13 | "prefix__6_______suffix" -> 14
  | other -> -String.length other

let () =
  [ ""; "\000"; "\000\000"; "\000\000\000"; "a"; "b"; "abcdefg"; "abcdefg\000"; "abcdefgh"; "abcdefghi";
    "abcdefgh1234567"; String.make 8 '\255' ]
  @ List.init 8 (Printf.sprintf "prefix__%d_______suffix")
  |> List.iter (fun text -> Printf.printf "%d " (code (String.init (String.length text) (String.get text))))
