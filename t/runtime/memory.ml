(* Each case prints by how many megabytes it raises the resident size. *)
let megabytes field =
  let file = open_in "/proc/self/status" in
  let rec find () =
    try Scanf.sscanf (input_line file) "%s@: %d" (fun name n -> if name = field then n else raise Exit)
    with Exit | Scanf.Scan_failure _ | Failure _ | End_of_file -> find ()
  in
  let kilobytes = find () in
  close_in file;
  kilobytes / 1024

module Strings = Weak.Make (struct include String let hash = Hashtbl.hash end)
module Memo = Ephemeron.K1.Make (struct type t = int ref let equal = ( == ) let hash = ( ! ) end)

let[@inline never] build_and_drop () = ignore (Sys.opaque_identity (Array.init 3_000_000 ref))

let () =
  let before = megabytes "VmRSS" in
  let after =
    match Sys.argv.(1) with
    | "weak_set" ->
        let set = Strings.create 8 in
        for i = 1 to 2_000_000 do Strings.add set (string_of_int i) done;
        megabytes "VmHWM"
    | "ephemerons" ->
        let table = Memo.create 8 in
        for i = 1 to 1_500_000 do Memo.replace table (ref i) [ i ] done;
        megabytes "VmHWM"
    | "pages" ->
        let pages = Array.make 10_000 Bytes.empty in
        for i = 1 to 60_000 do pages.(i mod 10_000) <- Bytes.make 4096 'p' done;
        megabytes "VmHWM"
    | "bigarray" ->
        let array = Bigarray.(Array1.create int c_layout 50_000_000) in
        for i = 0 to 49 do assert (array.{i * 1_000_000} = 0); array.{i * 1_000_000} <- i done;
        megabytes "VmHWM"
    | "compact" ->
        build_and_drop ();
        Gc.compact ();
        megabytes "VmRSS"
    | other -> failwith other
  in
  print_int (after - before)
