(* Strings are ordered as the lists of their bytes are, whatever falls beside the end of a word. *)
let bytes text = List.of_seq (String.to_seq text)

let strings =
  List.concat_map
    (fun length ->
      List.concat_map
        (fun filler -> List.map (( ^ ) (String.make length filler)) [ ""; "\000"; "\001"; "\255"; "\000\007" ])
        [ '\000'; 'a' ])
    [ 0; 1; 5; 6; 7; 8; 14; 15; 16; 38; 39; 40; 47; 48 ]

let () =
  let agrees left right =
    let wanted = compare (bytes left) (bytes right) in
    String.compare left right = wanted && compare (Some left) (Some right) = wanted
  in
  let wrong = List.concat_map (fun left -> List.filter (Fun.negate (agrees left)) strings) strings in
  Printf.printf "%d strings, %d pairs out of order\n" (List.length strings) (List.length wrong)
