(* Files, bigarrays and marshalled values can be larger than an int or a block of 32 bits. *)
let attempt name f =
  Printf.printf "%s: %s\n" name
    (try f () with
    | Unix.Unix_error (error, caller, _) -> caller ^ ", " ^ Unix.error_message error
    | failure -> Printexc.to_string failure)

let path = "sparse"
let far = 5_000_000_000L

let () =
  let out = open_out_bin path in
  LargeFile.seek_out out far;
  output_string out "far away";
  Printf.printf "%Ld\n" (LargeFile.pos_out out);
  attempt "pos_out" (fun () -> string_of_int (pos_out out));
  close_out out;
  let input = open_in_bin path in
  LargeFile.seek_in input (Int64.add far 4L);
  let word = really_input_string input 2 in
  Printf.printf "%s %Ld %Ld\n" word (LargeFile.pos_in input) (LargeFile.in_channel_length input);
  attempt "length" (fun () -> string_of_int (in_channel_length input));
  close_in input;
  let file = Unix.openfile path [ O_RDWR ] 0 in
  Printf.printf "%b %Ld\n" (Sys.file_exists path) (Unix.LargeFile.lseek file (-1L) SEEK_END);
  attempt "lseek" (fun () -> string_of_int (Unix.lseek file 0 SEEK_END));
  attempt "stat" (fun () -> string_of_int (Unix.stat path).st_size);
  let tail = Unix.map_file file ~pos:far Bigarray.char Bigarray.c_layout false [| -1 |] in
  Printf.printf "%d %c\n" (Bigarray.Genarray.nth_dim tail 0) (Bigarray.Genarray.get tail [| 2 |]);
  Unix.LargeFile.ftruncate file (Int64.succ far);
  Printf.printf "%Ld\n" (Unix.LargeFile.fstat file).st_size;
  Unix.close file

let () =
  let count = 3_000_000 in
  let row = Bigarray.(Array1.create float64 c_layout count) in
  Bigarray.Array1.fill row 0.5;
  row.{count - 1} <- 8.;
  let out = open_out_bin path in
  output_value out (row, "end");
  close_out out;
  let input = open_in_bin path in
  let copy, mark = input_value input in
  Printf.printf "%d %b %s\n" (in_channel_length input) (copy = row) mark;
  close_in input;
  Sys.remove path;
  let half = String.make 9_000_000 'a' in
  attempt "append" (fun () -> string_of_int (String.length (half ^ half)));
  attempt "sprintf" (fun () -> string_of_int (String.length (Printf.sprintf "%s%s" half half)))
