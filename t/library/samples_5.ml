(* What follows samples.ml for OCaml 5.3. *)

let dynarray_t item = via (list item) Dynarray.of_list Dynarray.to_list
let in_channel_t = in_channel
let out_channel_t = out_channel

(* Its keys are small, so that looking them all up shows the table. *)
let weak_table_t data =
  let fold visit table init =
    let bindings key = List.map (fun found -> (key, found)) (Weak_table.find_all table key) in
    let all = silently (fun () -> List.concat_map bindings (List.init 16 (fun i -> 2 * i))) () in
    List.fold_left (fun rest (key, found) -> visit key found rest) init all
  in
  { (Weak_table.(table create add remove) fold item data) with disturb = ignore }
