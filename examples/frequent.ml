(* Prints the five most frequent words of standard input. *)

module Counts = Map.Make (String)

let count counts word = Counts.update word (fun n -> Some (1 + Option.value n ~default:0)) counts
let letter_or_space = function ('a' .. 'z' | 'A' .. 'Z') as c -> Char.lowercase_ascii c | _ -> ' '

let () =
  In_channel.input_all stdin |> String.map letter_or_space |> String.split_on_char ' '
  |> List.filter (( <> ) "")
  |> List.fold_left count Counts.empty |> Counts.bindings
  |> List.stable_sort (fun (_, m) (_, n) -> compare n m)
  |> List.take 5
  |> List.iter (fun (word, n) -> Printf.printf "%6d %s\n" n word)
