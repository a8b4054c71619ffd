(* Arg: every kind of option, its complaints, and aligned usage. *)
let say format = Printf.printf (format ^^ " ")
let flag = ref false

let specs =
  Arg.align
    [ ("-n", Arg.Int (say "n=%d"), "<count> a number");
      ("-mode", Arg.Symbol ([ "x"; "y" ], say "mode=%s"), " a choice");
      ("-hidden", Arg.Set flag, "");
      ("-b", Arg.Bool (say "b=%b"), "undescribed");
      ("-f", Arg.Float (say "f=%g"), "a float\twith a tab");
      ("-pair", Arg.Tuple [ Arg.String (say "%s"); Arg.Int (say "%d") ], " two values");
      ("--", Arg.Rest (say "rest=%s"), " the rest");
      ("-all", Arg.Rest_all (fun words -> say "%d words" (List.length words)), " the rest at once");
      ("-twice", Arg.Expand (fun word -> [| word; word |]), "  repeated") ]

let anonymous word = if word = "bad" then raise (Arg.Bad "not that") else say "(%s)" word

let () =
  List.iter
    (fun line ->
      let words = ref (Array.of_list ("prog" :: String.split_on_char ' ' line)) in
      match Arg.parse_and_expand_argv_dynamic (ref 0) words (ref specs) anonymous "usage" with
      | () -> Printf.printf "%b\n" !flag
      | exception Arg.Bad text -> print_endline (List.hd (String.split_on_char '\n' text))
      | exception Arg.Help text -> print_string text)
    [ "a -n 3 -n=0x10 -mode y -b true -f 1e3 b"; "-pair s 1 -hidden -- -n x"; "-twice w z -all 1 2";
      "--help"; "-z=1"; "-n"; "-n=x"; "-hidden=1"; "-mode q"; "-pair=1 2"; "ok bad" ];
  print_string (Arg.usage_string (Arg.align ~limit:4 [ ("-long", Arg.Clear flag, "<x> text") ]) "limited");
  let path = Filename.temp_file ~temp_dir:"." "words" "" in
  Arg.write_arg path [| "one\r"; ""; "t wo" |];
  Array.iter (Printf.printf "%S ") (Array.append (Arg.read_arg path) (Arg.read_arg0 path));
  Sys.remove path
