(* Counts the ways to place n queens so that none attacks another, and draws the first.
   A placement lists the column of each queen, from the newest row back. *)

let is_safe column placed =
  let rec check distance = function
    | [] -> true
    | other :: older -> other <> column && abs (other - column) <> distance && check (distance + 1) older
  in
  check 1 placed

let solutions n =
  let columns = List.init n Fun.id in
  let rec extend row placed =
    if row = n then [ List.rev placed ]
    else
      columns
      |> List.filter (fun column -> is_safe column placed)
      |> List.concat_map (fun column -> extend (row + 1) (column :: placed))
  in
  extend 0 []

let draw n =
  List.iter (fun column ->
      print_endline (String.concat " " (List.init n (fun i -> if i = column then "Q" else "."))))

let () =
  let n = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 8 in
  let all = solutions n in
  (match all with first :: _ -> draw n first | [] -> ());
  Printf.printf "%d queens: %d solutions\n" n (List.length all)
