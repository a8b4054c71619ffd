(* The elements outlive a collection between two reads, though nothing else uses the array. *)
open Bigarray

let[@inline never] ones size : (int, int_elt, c_layout) Array1.t =
  Array1.sub (Array1.init int c_layout (size + 1) (fun _ -> 1)) 1 size

let[@inline never] reuse_memory size =
  Gc.full_major ();
  for _ = 1 to 20 do
    Array1.fill (Array1.create int c_layout (size + 1)) 100
  done

let[@inline never] read_twice size =
  let array = ones size in
  let before = array.{0} in
  reuse_memory size;
  before + array.{0}

let () = List.iter (fun size -> print_int (read_twice size)) [ 10; 1000; 1000; 10_000 ]
