(* Stubs that read bigarrays and channels directly, and use MD5 and Sys_error. *)
open Bigarray

external describe : ('a, 'b, 'c) Genarray.t -> string = "describe"
external double_all : (int, int_elt, 'c) Array1.t -> unit = "double_all"
external managed : int -> (float, float64_elt, c_layout) Array1.t = "managed"
external tail : (int, int_elt, c_layout) Array1.t -> (int, int_elt, c_layout) Array1.t = "tail"
external descriptor : out_channel -> int = "descriptor"
external put : out_channel -> string -> unit = "put_from_second"
external get : in_channel -> int -> string = "get_bytes"
external md5 : string -> int -> string = "md5_in_parts"
external missing : string option -> unit = "missing"

let churn () =
  Gc.full_major ();
  for _ = 1 to 200 do
    Array1.fill (Array1.create int c_layout 4) 0
  done

let () =
  let cube = Genarray.create int16_signed fortran_layout [| 2; 3; 4 |] in
  print_endline (describe cube);
  print_endline (describe (Genarray.sub_right cube 2 2));
  print_endline (describe (Genarray.slice_right cube [| 4 |]));
  let numbers = Array1.of_array int c_layout [| 1; -2; 3; 4 |] in
  double_all (Array1.sub numbers 1 2);
  let rest = tail numbers in
  churn ();
  Printf.printf "%d %d %d\n" rest.{0} rest.{1} rest.{2};
  let part = Array1.sub (managed 100) 98 2 in
  churn ();
  ignore (managed 100);
  Printf.printf "%g %g\n" part.{0} part.{1}

let () =
  Printf.printf "%d %d " (descriptor stdout) (descriptor stderr);
  put stdout "-in order\n";
  let path, output = Filename.open_temp_file "shared" "" in
  put output (String.init 100_001 (fun i -> Char.chr (97 + (i mod 26))));
  let input = open_in path in
  let first = input_char input in
  let rest = get input 200_000 in
  Printf.printf "%c %s %d\n" first (String.sub rest 0 3) (String.length rest);
  close_out output;
  Printf.printf "%d\n" (descriptor output);
  Sys.remove path

let () =
  let text = String.init 1000 (fun i -> Char.chr (i land 255)) in
  List.iter (fun step -> print_endline (Digest.to_hex (md5 text step))) [ 1; 63; 64; 200 ];
  List.iter
    (fun subject -> try missing subject with Sys_error message -> print_endline message)
    [ None; Some "file" ]
