(* Arguments, the environment, the standard streams, files and the exit status. *)

let attempt name action =
  match action () with
  | result -> Printf.printf "%s: %s\n" name result
  | exception failure -> Printf.printf "%s: %s\n" name (Printexc.to_string failure)

let contents path =
  let channel = open_in_bin path in
  let text = really_input_string channel (in_channel_length channel) in
  close_in channel;
  text

let write flags path text =
  let channel = open_out_gen (Open_wronly :: Open_creat :: flags) 0o644 path in
  output_string channel text;
  close_out channel

let listing folder = String.concat " " (List.sort compare (Array.to_list (Sys.readdir folder)))

let files () =
  Sys.mkdir "made" 0o755;
  Sys.chdir "made";
  write [] "café" "one\000\255\n";
  write [ Open_append ] "café" "two\n";
  attempt "written" (fun () -> String.escaped (contents "café"));
  attempt "given" (fun () -> contents "../given");
  attempt "seek" (fun () ->
      let channel = open_in "café" in
      seek_in channel 6;
      let line = input_line channel in
      Printf.sprintf "%s at %d" line (pos_in channel));
  write [] "large" (String.make 3_000_000 'x');
  attempt "large" (fun () -> Digest.to_hex (Digest.file "large"));
  write [ Open_trunc ] "large" "small";
  Sys.rename "large" "small";
  attempt "listing" (fun () -> listing ".");
  attempt "removed while open" (fun () ->
      let file = Unix.openfile "small" [ O_RDWR ] 0 in
      Sys.remove "small";
      Unix.ftruncate file 3;
      string_of_int (Unix.fstat file).st_size);
  attempt "exists" (fun () -> string_of_bool (Sys.file_exists "small"));
  attempt "is a folder" (fun () -> string_of_bool (Sys.is_directory "../made"));
  attempt "folder" (fun () -> Filename.basename (Sys.getcwd ()));
  attempt "missing" (fun () -> contents "missing");
  attempt "exclusive" (fun () -> write [ Open_excl ] "café" ""; "opened");
  attempt "not empty" (fun () -> Sys.rmdir "../made"; "removed");
  attempt "temporary" (fun () ->
      let first = Filename.temp_file ~temp_dir:"." "a" "b" and second = Filename.temp_file ~temp_dir:"." "a" "b" in
      List.iter Sys.remove [ first; second ];
      string_of_bool (first <> second))

let rec copy channel =
  let block = Bytes.create 5000 in
  let count = input channel block 0 5000 in
  if count > 0 then (output stdout block 0 count; copy channel)

let () =
  match List.tl (Array.to_list Sys.argv) with
  | "arguments" :: words -> List.iter (Printf.printf "[%s]") words
  | [ "variable"; name ] -> attempt name (fun () -> Sys.getenv name)
  | [ "copy" ] -> copy stdin
  | [ "copy"; path ] -> copy (open_in path)
  | [ "length" ] -> attempt "length" (fun () -> really_input_string stdin (in_channel_length stdin))
  | [ "terminal" ] -> print_string (string_of_bool (Unix.isatty Unix.stdout))
  | [ "name" ] -> print_string (Filename.basename Sys.executable_name)
  | [ "files" ] -> files ()
  | [ "exit"; status ] ->
      at_exit (fun () -> print_string "last");
      prerr_string "no newline";
      exit (int_of_string status)
  | _ -> failwith "no such command"
