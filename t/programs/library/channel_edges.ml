(* Channels across the end of their buffer, after closing, and on a full disk. *)
let attempt name f =
  Printf.printf "%s: %s\n" name (try f (); "done" with exn -> Printexc.to_string exn)

let () =
  let path, out = Filename.open_temp_file ~temp_dir:"." "edges" ".txt" in
  let lengths = [ 0; 1; 65534; 65535; 65536; 65537; 200_000; 3 ] in
  List.iter (fun n -> output_string out (String.make n 'x'); output_char out '\n') lengths;
  output_binary_int out (-2);
  output_value out ([ 1; 2 ], "three");
  Printf.printf "at %d\n" (pos_out out);
  output_string out (String.make 65536 'y');
  seek_out out 1;
  output_char out 'Z';
  Printf.printf "at %d of %d\n" (pos_out out) (out_channel_length out);
  close_out out;
  attempt "close again" (fun () -> close_out out);
  attempt "flush when closed" (fun () -> flush out);
  attempt "write when closed" (fun () -> output_string out "a");
  let source = open_in path in
  List.iter (fun _ -> Printf.printf "%d " (String.length (input_line source))) lengths;
  Printf.printf "%d " (input_binary_int source);
  print_endline (snd (input_value source : int list * string));
  Printf.printf "last line %d, at %d\n" (String.length (input_line source)) (pos_in source);
  attempt "past the end" (fun () -> ignore (input_line source));
  attempt "no value" (fun () -> input_value source);
  seek_in source 1;
  Printf.printf "%S of %d\n" (really_input_string source 3) (in_channel_length source);
  seek_in source 1;
  print_endline (Digest.to_hex (Digest.channel source 5000));
  attempt "short digest" (fun () -> ignore (Digest.channel source 1_000_000));
  attempt "bad range" (fun () -> ignore (input source (Bytes.create 2) 1 2));
  attempt "bad seek" (fun () -> seek_in source (-2));
  close_in source;
  attempt "read when closed" (fun () -> ignore (input_char source));
  print_endline (Digest.to_hex (Digest.file path));
  attempt "exclusive" (fun () ->
      try ignore (open_out_gen [ Open_creat; Open_excl ] 0o600 path) with Sys_error _ -> raise Exit);
  Sys.remove path;
  attempt "missing" (fun () -> ignore (open_in "no such file"));
  attempt "folder" (fun () -> ignore (input_char (open_in ".")));
  let full = open_out "/dev/full" in
  attempt "buffered" (fun () -> output_string full "lost");
  attempt "full disk" (fun () -> close_out full);
  Printf.printf "%b %b\n" (stdout = stdout) (stdout = stderr)
