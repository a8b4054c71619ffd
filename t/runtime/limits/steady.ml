(* Allocates for as many rounds as its argument says, with a live set of fixed size. What it keeps
   lives long enough to be promoted: lists, strings, floats, closures, tables and large arrays. *)
let slots = 20_000
let lists = Array.make slots []
let closures = Array.make slots (fun () -> 0.)
let large = Array.make 8 [||]
let table = Hashtbl.create slots
let rec count_up n = if n = 0 then [] else n :: count_up (n - 1)

let () =
  for round = 1 to int_of_string Sys.argv.(1) do
    for slot = 0 to slots - 1 do
      let key = (round * slots) + slot in
      let weight = float key in
      lists.(slot) <- count_up (key mod 7);
      closures.(slot) <- (fun () -> weight);
      Hashtbl.replace table key (Bytes.create (key mod 200));
      Hashtbl.remove table (key - slots)
    done;
    large.(round mod 8) <- Array.make (100_000 + (round mod 13 * 1000)) round
  done;
  print_int (Hashtbl.length table)
