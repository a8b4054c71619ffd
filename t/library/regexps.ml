(* Matches random regular expressions, well formed or not, against random texts. *)

let () = Random.init (int_of_string Sys.argv.(1))
let pick choices = choices.(Random.int (Array.length choices))
let repeat limit make = String.concat "" (List.init (Random.int limit) (fun _ -> make ()))

let atoms =
  [| "a"; "a"; "b"; "b"; "A"; " "; "."; "[ab]"; "[^a]"; "[]a-c]"; "[b-]"; "\\."; "^"; "$"; "\\b";
     "\xe9"; "\\1"; "\n" |]

let rec pattern depth =
  let atom () = if depth > 0 && Random.int 4 = 0 then "\\(" ^ pattern (depth - 1) ^ "\\)" else pick atoms in
  let item () =
    let operand = atom () in
    operand ^ pick [| ""; ""; ""; "*"; "+"; "?" |]
  in
  let first = repeat 4 item in
  if Random.int 4 = 0 then first ^ "\\|" ^ pattern depth else first

let noise () = repeat 6 (fun () -> pick [| "a"; "\\"; "("; "\\("; "\\)"; "["; "]"; "^"; "-"; "*"; "\\|" |])
let text () = repeat 9 (fun () -> pick [| "a"; "a"; "a"; "b"; "b"; "A"; " "; "."; "\n"; "\xc9"; "]" |])

let show name compute =
  let result = try compute () with failure -> Printexc.to_string failure in
  print_endline (name ^ " " ^ String.escaped result)

let groups () =
  let group number =
    try Printf.sprintf "%d-%d" (Str.group_beginning number) (Str.group_end number)
    with failure -> Printexc.to_string failure
  in
  String.concat " " (List.init 3 group)

let exercise regexp text =
  let start = Random.int (String.length text + 3) - 1 and bound = Random.int 4 in
  let template = pick [| "<\\0>"; "\\1"; "\\\\x\\y"; ""; "\\" |] in
  let verdict matched = if matched then groups () else "no" in
  let position at = string_of_int at ^ " " ^ Str.matched_string text ^ " " ^ groups () in
  let piece = function Str.Text text -> "T" ^ text | Delim text -> "D" ^ text in
  let pieces = String.concat "|" in
  show "text" (fun () -> text ^ " " ^ string_of_int start);
  show "match" (fun () -> verdict (Str.string_match regexp text start));
  show "partial" (fun () -> string_of_bool (Str.string_partial_match regexp text start));
  show "forward" (fun () -> position (Str.search_forward regexp text start));
  show "backward" (fun () -> position (Str.search_backward regexp text start));
  show "replace" (fun () -> Str.global_replace regexp template text);
  show "first" (fun () -> Str.replace_first regexp template text);
  show "split" (fun () -> pieces (Str.bounded_split regexp text bound));
  show "delim" (fun () -> pieces (Str.bounded_split_delim regexp text bound));
  show "full" (fun () -> pieces (List.map piece (Str.bounded_full_split regexp text bound)))

let () =
  for _ = 1 to int_of_string Sys.argv.(2) do
    let source = if Random.int 8 = 0 then noise () else pattern 2 in
    let folded = Random.int 4 = 0 in
    show "regexp" (fun () -> source ^ " " ^ Str.quote source ^ " " ^ string_of_bool folded);
    match (if folded then Str.regexp_case_fold else Str.regexp) source with
    | regexp -> List.iter (exercise regexp) (List.init 3 (fun _ -> text ()))
    | exception Failure message -> print_endline message
  done
