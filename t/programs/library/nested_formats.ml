(* Formats as values: joined, nested, read from input, and with readers and printers. *)
open Printf

let attempt f = print_endline (try f () with exn -> Printexc.to_string exn)
let pair : _ format6 = "(%d," ^^ " %a)"
let word source = Scanf.bscanf source " %[a-z]" String.uppercase_ascii

let () =
  print_endline (string_of_format pair);
  printf (pair ^^ "%t%!\n") 1 output_string "two" (fun out -> output_char out '!');
  printf "%(%d%s%)|%{%x and %5.2f%a%(%Ld%)%}\n" "<%03d %S>" 7 "q" "%i%g%a%(%Lx%)";
  print_endline (sprintf "%(%a%(%c%)%)" "%a and %(%c%)" (fun () n -> string_of_int n) 4 "%C" 'c');
  let partial = printf "%s, %s\n" "nothing yet" in
  print_endline "first";
  List.iter partial [ "once"; "twice" ];
  ksprintf (fun text -> printf "%d\n" (String.length text)) "%*d%-*.*f" 5 1 9 2 3.;
  printf "%.0g %.1g %.2g %g %g\n" 0.018 0.096 9.96 999999.5 0.00390625;
  ifprintf stdout "%a%d" (fun _ () -> failwith "never") () 1;
  let buffer = Buffer.create 1 in
  kbprintf (fun b -> print_endline (Buffer.contents b)) buffer "%a%l@[%%@]" Buffer.add_string "b" 3;
  printf "%d%d%d%d%d%d%d%d%d%d%s%s%s%s%s%s%s%c%c\n" 0 1 2 3 4 5 6 7 8 9 "a" "b" "c" "d" "e" "f" "g" 'h' 'i';
  attempt (fun () -> Scanf.sscanf "ab cd 3" "%r%_r %d" word word (sprintf "%s %d"));
  attempt (fun () -> Scanf.sscanf "\"%x;%s\"ff;z" "%(%d%s%)" (fun f n s -> sprintf "%s %d %s" (string_of_format f) n s));
  attempt (fun () -> Scanf.sscanf "\"%r\" ab" "%_(%r%)" word Fun.id);
  attempt (fun () -> Scanf.sscanf "\"n=%5d\"" "%{%d%}" (fun f -> sprintf f 3));
  attempt (fun () -> Scanf.sscanf "\"%s\"" "%{%d%}" (fun f -> sprintf f 3));
  attempt (fun () -> Scanf.sscanf_format "\"%.1f\"" "%f" (fun f -> sprintf f 0.25));
  attempt (fun () -> sprintf (Scanf.format_from_string "%y" "%d") 1);
  attempt (fun () -> Scanf.ksscanf "a b c" (fun _ _ -> "failed") "%s %s %N%d" (fun _ _ _ _ -> ""));
  attempt (fun () -> Scanf.sscanf "a b" "%s %c%N" (fun _ _ -> string_of_int));
  attempt (fun () -> Scanf.sscanf "ab" "%0c%s" (sprintf "%c %s"));
  attempt (fun () -> Scanf.unescaped "a\\tb\\065");
  attempt (fun () -> sprintf "%_d");
  attempt (fun () -> sprintf "%03[a-z]" "x");
  Format.printf "%t@." (Format.dprintf "@[<v 1>%s@,%a@]" "later" Format.pp_print_float 1.);
  print_endline (Int64.format "%08x" 255L ^ Int32.format "%u" (-1l))
[@@alert "-deprecated"]
