(* Count the words on standard input and show the most common. *)
let normalise w =
  String.to_seq w
  |> Seq.filter (function 'a' .. 'z' | 'A' .. 'Z' | '\'' -> true | _ -> false)
  |> String.of_seq |> String.lowercase_ascii

let () =
  let counts = Hashtbl.create 16 in
  let lines = ref 0 in
  (try
     while true do
       let line = input_line stdin in
       incr lines;
       String.split_on_char ' ' line
       |> List.map normalise
       |> List.iter (fun w ->
              if w <> "" then
                Hashtbl.replace counts w (1 + Option.value ~default:0 (Hashtbl.find_opt counts w)))
     done
   with End_of_file -> ());
  Printf.printf "%d lines, %d different words\n" !lines (Hashtbl.length counts);
  Hashtbl.fold (fun w n acc -> (n, w) :: acc) counts []
  |> List.sort (fun (a, x) (b, y) -> compare (b, x) (a, y))
  |> List.filteri (fun i _ -> i < 6)
  |> List.iter (fun (n, w) -> Printf.printf "%-8s %2d %s\n" w n (String.make n '#'));
  Hashtbl.iter (fun w n -> if n = 2 then print_string (w ^ " ")) counts;
  print_newline ()
