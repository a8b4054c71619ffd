(* Random choices, from the seed given to [Random.init]. *)

let between low high = low + Random.int (high - low + 1)
let chance one_in = Random.int one_in = 0
let one_of choices = List.nth choices (Random.int (List.length choices))
let several low high make = List.init (between low high) (fun _ -> make ())

(* Runs one of the functions, each as often as its weight says. *)
let weighted choices =
  let rec pick roll = function
    | (weight, make) :: others -> if roll < weight then make () else pick (roll - weight) others
    | [] -> invalid_arg "Dice.weighted"
  in
  pick (Random.int (List.fold_left (fun total (weight, _) -> total + weight) 0 choices)) choices
