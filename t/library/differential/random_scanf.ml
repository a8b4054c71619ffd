(* Scans random text with random conversions, and prints the value or the failure, the counters and
   the input that is left. *)

let one_of choices = choices.(Random.int (Array.length choices))
let maybe one_in text = if Random.int one_in = 0 then text else ""
let some count pieces = String.concat "" (List.init (Random.int count) (fun _ -> one_of pieces))

let numbers =
  [| "0"; "1"; "7"; "42"; "9999999999"; "-"; "+"; "_"; "0x"; "0b"; "0o"; "f"; "A"; " "; "," |]

let floats =
  [| "0"; "1"; "25"; "."; "."; "e"; "E"; "p"; "-"; "+"; "_"; "0x"; "0x1"; "a"; "nan"; "infinity";
     " " |]

let words =
  [| "a"; "b"; "z"; "-"; "]"; "^"; "%"; "@"; ";"; " "; "\t"; "\n"; "\r\n"; "true"; "false" |]

let escapes =
  [| "a"; " "; "\\"; "\\n"; "\\\\"; "\\\""; "\\065"; "\\300"; "\\x4a"; "\\\n "; "\""; "'"; "1" |]

let scan conversion model show input =
  let text =
    maybe 3 " " ^ conversion
    ^ some 2 [| " "; ","; "\n"; "%!"; "%%"; "@;"; "@a"; "@ "; "%_c"; "%_s" |]
  in
  let source = Scanf.Scanning.from_string input in
  Printf.printf "%S %S -> " text input;
  (match Scanf.bscanf source (Scanf.format_from_string text model) show with
  | shown -> print_string shown
  | exception exn -> print_string (Printexc.to_string exn));
  Scanf.bscanf source "%n%l%[\000-\255]" (Printf.printf " %d %d %S\n")

let step () =
  let start = "%" ^ maybe 3 (string_of_int (1 + Random.int 6)) in
  let integer size = start ^ size ^ one_of [| "d"; "d"; "i"; "i"; "u"; "x"; "X"; "o" |] in
  let quoted quote = quote ^ some 4 escapes ^ quote in
  let string = Printf.sprintf "%S" and char = Printf.sprintf "%C" in
  match Random.int 12 with
  | 0 | 1 -> scan (integer "") "%d" string_of_int (some 5 numbers)
  | 2 -> scan (integer "l") "%ld" Int32.to_string (some 5 numbers)
  | 3 -> scan (integer "L") "%Ld" Int64.to_string (some 5 numbers)
  | 4 | 5 | 6 ->
      let conversion = start ^ maybe 4 ".2" ^ one_of [| "f"; "g"; "F"; "h" |] in
      scan conversion "%f" (Printf.sprintf "%h") (some 6 floats)
  | 7 -> scan (start ^ "s") "%s" string (some 5 words)
  | 8 ->
      let members = one_of [| "a-z"; "^;"; "]a"; "^]"; "a-"; "-b"; "%%%@"; " \t"; "^\n"; "a^" |] in
      scan (start ^ "[" ^ members ^ "]") "%s" string (some 5 words)
  | 9 -> scan (start ^ "S") "%s" string (quoted "\"")
  | 10 -> scan (one_of [| "%C"; "%C"; "%c" |]) "%c" char (quoted "'")
  | _ -> scan "%B" "%B" string_of_bool (some 3 words)

let () =
  Random.init (int_of_string Sys.argv.(1));
  for _ = 1 to int_of_string Sys.argv.(2) do
    step ()
  done
