(* The constructor of formats, by which libraries take one apart or build one. *)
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

(* The shape of a tree. *)
let rec shape (tree : Obj.t) =
  if Obj.is_int tree then string_of_int (Obj.obj tree)
  else if Obj.tag tree = Obj.string_tag then String.escaped (Obj.obj tree)
  else
    let fields = List.init (Obj.size tree) (fun i -> shape (Obj.field tree i)) in
    Printf.sprintf "%d(%s)" (Obj.tag tree) (String.concat " " fields)

let again format = renamed format "again"

let show format =
  let (Format (first, _)) = format and (Format (second, _)) = again format in
  Printf.printf "%s %b\n" (shape (Obj.repr first)) (first = second)

let () =
  show "%c%C%5s%-*S%B%!a%a%tword";
  show "%+d% 5i%#x%08.3lX%.*no%#Lu%+.2f%#F%*h";
  show "%{%d%s%li%}%(%a%f%{%c%}%)%r%3[a-c]%l%n%N%0c";
  show "%_c%_C%_4s%_S%_x%_ld%_nd%_Li%_5.2f%_B%_{%i%}%_(%s%)%_r%_[^a]%_l%_0c";
  show "@]@}@,@ @;<1 2>@?@\n@.@<3>@@@x"

let rec boxes : type a b c d e f. (a, b, c, d, e, f) fmt -> string list = function
  | Formatting_gen (Open_box (Format (_, name)), rest) -> name :: boxes rest
  | Formatting_gen (Open_tag name, rest) -> text name :: boxes rest
  | _ -> []

let () =
  let (Format (directives, _)) = format_of_string "@[<hov %d>@{<tag>@[" in
  print_endline (String.concat "," (boxes directives));
  Format.printf (again "@[<v %d>a@,b@@ 100%%@]@.") 2;
  Scanf.sscanf "ab-12" (again "%[a-z]%_c%d") (Printf.printf "%s %d\n")

(* What a rewriter makes of a conversion that calls a function. *)
let () =
  let sum () a b = string_of_float (a +. b) in
  let custom rest = Custom (Custom_succ (Custom_succ Custom_zero), sum, rest) in
  let none rest = Custom (Custom_zero, (fun () -> "!"), rest) in
  let format () = Format (Char (custom (none (Char_literal ('\n', End_of_format)))), "custom") in
  Printf.printf (format ()) '=' 1. 2.;
  print_string (Printf.sprintf (again (format ()) ^^ "%d\n") '<' 0.5 0.25 7);
  let buffer = Buffer.create 8 in
  Printf.bprintf buffer (format ()) '+' 3. 4.;
  Format.printf ("%s" ^^ format () ^^ "@?") (Buffer.contents buffer) '>' 5. 6.
