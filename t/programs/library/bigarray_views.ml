(* Bigarrays in both layouts: indexing, views that share, and what is refused. *)
open Bigarray

let attempt f = try ignore (f ()) with failure -> print_endline (Printexc.to_string failure)

let show name array =
  let flat = reshape_1 array (Array.fold_left ( * ) 1 (Genarray.dims array)) in
  let flat = Array1.change_layout flat c_layout in
  Printf.printf "%s [%s]" name (String.concat " " (List.map string_of_int (Array.to_list (Genarray.dims array))));
  for i = 0 to Array1.dim flat - 1 do Printf.printf " %d" flat.{i} done;
  print_newline ()

let () =
  let digits i j k = (100 * i) + (10 * j) + k in
  let c = Array3.init int16_signed c_layout 2 3 2 digits and f = Array3.init int fortran_layout 2 3 2 digits in
  show "c" (genarray_of_array3 c);
  show "fortran" (genarray_of_array3 f);
  show "sub_left" (genarray_of_array3 (Array3.sub_left c 1 1));
  show "sub_right" (genarray_of_array3 (Array3.sub_right f 2 1));
  show "slice_left" (genarray_of_array1 (Array3.slice_left_1 c 1 2));
  show "slice_right" (genarray_of_array1 (Array3.slice_right_1 f 3 2));
  show "transposed" (Genarray.change_layout (genarray_of_array2 (Array3.slice_left_2 c 1)) fortran_layout);
  Array2.fill (Array3.slice_left_2 c 0) 70000;
  Array2.blit (Array3.slice_right_2 f 1) (Array3.slice_right_2 f 2);
  c.{1, 0, 1} <- -1;
  f.{2, 3, 1} <- max_int;
  show "c" (genarray_of_array3 c);
  show "fortran" (genarray_of_array3 f);
  let four = Genarray.init int8_unsigned fortran_layout [| 2; 1; 2; 2 |] (Array.fold_left (fun n i -> (3 * n) + i) 0) in
  four.{2, 1, 2, 1} <- 257;
  show "four" four;
  let row = Array1.of_array float32 c_layout [| 0.1; 1e40; 3.; 0.1; infinity |] in
  Printf.printf "%.10f %b %d\n" row.{0} (Array1.sub row 0 2 = Array1.sub row 3 2) (Array1.size_in_bytes row);
  let z = Array0.of_value complex32 c_layout { Complex.re = 0.5; im = -2. } in
  let words = Array2.of_array int64 fortran_layout [| [| 1L; 2L |]; [| Int64.min_int; 4L |] |] in
  Printf.printf "%g %Ld\n" (Array0.get z).im words.{2, 1};
  attempt (fun () -> row.{5});
  attempt (fun () -> f.{0, 1, 1});
  attempt (fun () -> Genarray.get four [| 1 |]);
  attempt (fun () -> Genarray.set four [| 1 |] 0);
  attempt (fun () -> Genarray.nth_dim four 4);
  attempt (fun () -> Genarray.slice_right four [| 1; 1; 1; 1; 1 |]);
  attempt (fun () -> Array3.slice_left_2 c 2);
  attempt (fun () -> Array1.sub row 4 2);
  attempt (fun () -> Array1.blit row (Array1.sub row 0 2));
  attempt (fun () -> Array1.create char c_layout (-1));
  attempt (fun () -> Array2.create char c_layout max_int max_int);
  attempt (fun () -> Genarray.create char c_layout (Array.make 17 1));
  attempt (fun () -> reshape_2 four 3 3);
  attempt (fun () -> array2_of_genarray four);
  attempt (fun () -> Array2.of_array int c_layout [| [| 1 |]; [||] |]);
  attempt (fun () -> Array3.of_array int c_layout [| [| [| 1 |] |]; [| [||] |] |])
