(* What a page gives a program: arguments, two streams, empty input, and files in memory. *)

let rec depth n = if n = 0 then 0 else (1 + depth (n - 1)) land 0xFFFFFF

let () =
  Array.iter (Printf.printf "[%s]") Sys.argv;
  print_string "\n</script><b>caf\xC3";
  flush stdout;
  print_endline "\xA9";
  prerr_endline "on stderr";
  (try ignore (read_line ()) with End_of_file -> print_endline "no input");
  let path = Filename.temp_file "page" ".txt" in
  let file = open_out path in
  output_string file "from a file\n";
  close_out file;
  print_endline (input_line (open_in path));
  print_int (depth 1_000_000);
  exit 3
