(* Bigarrays over a file: shared or private, from any position, and with an open dimension. *)
open Bigarray

let name = Filename.temp_file "mapped" ""
let file = Unix.openfile name [ O_RDWR ] 0

let attempt ?pos layout dimensions =
  match Unix.map_file file ?pos int16_unsigned layout false dimensions with
  | array -> Array.iter (Printf.printf "%d ") (Genarray.dims array); print_newline ()
  | exception failure -> print_endline (Printexc.to_string failure)

let () =
  Sys.remove name;
  attempt c_layout [| -1 |];
  let map ?pos is_shared size = array1_of_genarray (Unix.map_file file ?pos char c_layout is_shared [| size |]) in
  let tail = Array1.sub (map true 6000) 5000 1000 in
  Gc.full_major ();
  Array1.fill tail 's';
  let copy = map ~pos:4999L false (-1) in
  copy.{2} <- 'p';
  Printf.printf "%d %d %C %C %C\n" (Unix.fstat file).st_size (Array1.dim copy) copy.{0} copy.{1} tail.{1};
  attempt c_layout [| -1; 30 |];
  attempt fortran_layout [| 30; -1 |];
  attempt c_layout [| 30; -1 |];
  attempt c_layout [| -1; 7 |];
  attempt ~pos:7000L c_layout [| -1 |];
  attempt c_layout [||];
  Unix.close file;
  attempt c_layout [| 1 |]
