(* In_channel and Out_channel on bigarrays, without buffering, and on a full disk. *)
let () =
  let path = Filename.temp_file ~temp_dir:"." "bytes" "" in
  let letters = Bigarray.(Array1.init char c_layout 5 (fun i -> Char.chr (97 + i))) in
  let codes = Bigarray.(Array1.init int8_unsigned c_layout 4 (fun _ -> 0)) in
  Out_channel.with_open_bin path (fun out ->
      Out_channel.set_buffered out false;
      Out_channel.output_bigarray out letters 1 3;
      assert (In_channel.with_open_bin path In_channel.input_all = "bcd"));
  In_channel.with_open_bin path (fun source ->
      assert (In_channel.really_input_bigarray source codes 3 1 = Some ());
      assert (In_channel.input_bigarray source codes 0 3 = 2);
      assert (In_channel.really_input_bigarray source codes 0 1 = None));
  assert (List.init 4 (Bigarray.Array1.get codes) = [ 99; 100; 0; 98 ]);
  Sys.remove path;
  assert (Scanf.sscanf_opt "x" "%d" succ = None && Scanf.sscanf_opt "1" "%d" succ = Some 2);
  try Out_channel.with_open_bin "/dev/full" (fun out -> output_string out "lost")
  with Sys_error reason -> print_endline reason
