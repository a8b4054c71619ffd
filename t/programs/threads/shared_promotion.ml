(* One domain makes large young graphs while the others only wait for it, so at a collection they take
   shares of its promotion. Each block must be copied once, whoever gets to it. *)
type graph = Tip of int ref | Fork of graph * string * graph

let rec grow tips depth label =
  if depth = 0 then Tip tips.(label mod Array.length tips)
  else Fork (grow tips (depth - 1) (2 * label), string_of_int depth, grow tips (depth - 1) ((2 * label) + 1))

let rec count_faults tips depth label = function
  | Tip tip -> Bool.to_int (tip != tips.(label mod Array.length tips))
  | Fork (left, name, right) ->
      Bool.to_int (int_of_string name <> depth)
      + count_faults tips (depth - 1) (2 * label) left
      + count_faults tips (depth - 1) ((2 * label) + 1) right

let () =
  let rounds = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 4 in
  let is_over = Atomic.make false and depth = 13 and faults = ref 0 in
  let wait () = while not (Atomic.get is_over) do Domain.cpu_relax () done in
  let others = List.init 2 (fun _ -> Domain.spawn wait) in
  for _ = 1 to rounds do
    let tips = Array.init 101 ref in
    let graph = grow tips depth 1 in
    Gc.minor ();
    faults := !faults + count_faults tips depth 1 graph
  done;
  Atomic.set is_over true;
  List.iter Domain.join others;
  Printf.printf "%d faults\n" !faults
