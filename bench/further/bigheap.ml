(* A large Hashtbl, Map and list that all stay live. Stresses promotion and the major collector. *)

let size default = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else default

module Ints = Map.Make (Int)

let () =
  let n = size 250_000 in
  let key i = i * 7919 mod 1_000_003 in
  let table = Hashtbl.create 16 in
  for i = 1 to n do
    Hashtbl.replace table (key i) (i, float_of_int i)
  done;
  let map = Hashtbl.fold (fun k (i, _) map -> Ints.add k i map) table Ints.empty in
  let names = List.rev_map (fun (k, _) -> string_of_int k) (Ints.bindings map) in
  let add sum name = sum + fst (Hashtbl.find table (int_of_string name)) in
  let total = List.fold_left add 0 names in
  Printf.printf "%d %d\n" (Ints.cardinal map) total
