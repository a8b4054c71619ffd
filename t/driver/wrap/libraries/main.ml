let numbers : Shapes.Unused.t = [ 1; 2 ]
let name_of f = try string_of_int (f ()) with failure -> Printexc.to_string failure

let () =
  Printf.printf "%d %d %s\n" (List.length numbers) (Front.Shown.count numbers) LargeFile.name;
  print_endline (name_of (fun () -> Shapes.Area.of_kind (Square 3)));
  print_endline (name_of (fun () -> Shapes.Area.of_kind Point));
  print_endline (name_of (fun () -> raise Front.Shown.Oops));
  print_endline (name_of (fun () -> [| 1 |].(List.hd numbers)));
  print_endline (Str.global_replace (Str.regexp "o+") "0" (Unix.error_message Unix.ENOENT));
  print_endline (__MODULE__ ^ " " ^ __LOC__)
