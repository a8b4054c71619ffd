(* The constructor of formats, by which libraries take a format's text or give it another. *)
open CamlinternalFormatBasics

let text (Format (_, text)) = text
let renamed (Format (directives, _)) text = Format (directives, text)

let joined (Format (first, left)) (Format ((second as same), right)) =
  assert (second == same);
  Format (concat_fmt first second, left ^ "|" ^ right)

let is_empty : _ Stdlib.format6 -> bool = function Format (_, ("" | "%,")) -> true | _ -> false

let () =
  print_endline (text "%d and %s");
  let both = joined "%d " (renamed "%s\n" "other") in
  Printf.printf both 1 (string_of_format both);
  Printf.printf "%b %b\n" (is_empty "") (is_empty "%d")
