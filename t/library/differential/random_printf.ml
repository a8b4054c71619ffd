(* Prints random conversions of random values. The format is parsed while the program runs, by the
   parser that the compiler uses for literals. *)

let one_of choices = choices.(Random.int (Array.length choices))
let maybe one_in text = if Random.int one_in = 0 then text else ""

let modifiers () =
  let flags = String.concat "" (List.map (maybe 5) [ "-"; "0"; "+"; " "; "#" ]) in
  let width = maybe 2 (string_of_int (1 + Random.int 24)) in
  flags ^ width ^ maybe 2 ("." ^ string_of_int (Random.int (one_of [| 4; 8; 40 |])))

let bits () =
  let random = Int64.logxor (Random.int64 Int64.max_int) (Int64.shift_left (Random.int64 2L) 63) in
  let edges = [| 0L; -1L; Int64.max_int; Int64.min_int; 0x4000_0000_0000_0000L; 0x8000_0000L |] in
  if Random.int 4 = 0 then one_of edges else Int64.shift_right random (Random.int 64)

let float () =
  match Random.int 5 with
  | 0 ->
      one_of [| 0.; -0.; nan; -.nan; infinity; neg_infinity; max_float; min_float; 5e-324; 1e15;
                0x1p52 |]
  | 1 -> Int64.float_of_bits (bits ())
  | 2 -> ldexp (float (Random.int 20001 - 10000)) (-Random.int 12)
  | 3 -> (10. ** float (Random.int 9)) -. (10. ** float (-Random.int 9))
  | _ -> Random.float 2000. -. 1000.

let character () =
  if Random.bool () then one_of [| 'a'; '"'; '\''; '\\'; '\n'; '-'; '0' |]
  else Char.chr (Random.int 256)

let show text model print =
  print_string (text ^ " -> ");
  match Scanf.format_from_string text model with
  | format -> print_endline (String.escaped (print (Printf.sprintf format)))
  | exception Scanf.Scan_failure _ -> print_endline "refused"

let conversion letters = "%" ^ modifiers () ^ one_of letters
let sized size = conversion (Array.map (( ^ ) size) [| "d"; "i"; "u"; "x"; "X"; "o" |])
let float_letters = [| "f"; "f"; "f"; "e"; "E"; "g"; "G"; "F"; "h"; "H" |]

let noise () =
  let pieces =
    [| "%"; "%"; "@"; "@"; "<"; ">"; "["; "]"; "{"; "}"; ";"; ","; " "; "1"; "-"; "."; "!"; "z";
       "%%"; "%@" |]
  in
  String.concat "" (List.init (Random.int 7) (fun _ -> one_of pieces))

let step () =
  let number = bits () and real = float () and c = character () in
  let text = String.init (Random.int 6) (fun _ -> character ()) in
  let width = Random.int 41 - 20 and precision = Random.int 16 - 4 in
  let starred letters = "%" ^ one_of [| ""; "-"; "0"; "+" |] ^ "*.*" ^ one_of letters in
  match Random.int 14 with
  | 0 | 1 -> show (sized "") "%d" (fun f -> f (Int64.to_int number))
  | 2 -> show (sized "l") "%ld" (fun f -> f (Int64.to_int32 number))
  | 3 -> show (sized "L") "%Ld" (fun f -> f number)
  | 4 -> show (sized "n") "%nd" (fun f -> f (Int64.to_nativeint number))
  | 5 | 6 | 7 -> show (conversion float_letters) "%f" (fun f -> f real ^ " " ^ string_of_float real)
  | 8 -> show (conversion [| "s"; "S" |]) "%s" (fun f -> f text)
  | 9 -> show (one_of [| "%c"; "%4c"; conversion [| "C" |] |]) "%c" (fun f -> f c)
  | 10 -> show (conversion [| "b"; "B" |]) "%b" (fun f -> f (number > 0L))
  | 11 -> show (starred float_letters) "%d%d%f" (fun f -> f width (abs precision) real)
  | 12 -> show (starred [| "d"; "x" |]) "%d%d%d" (fun f -> f width precision (Int64.to_int number))
  | _ -> show (noise ()) "" Fun.id

let () =
  Random.init (int_of_string Sys.argv.(1));
  for _ = 1 to int_of_string Sys.argv.(2) do
    step ()
  done
