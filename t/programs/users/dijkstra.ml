module Frontier = Set.Make (struct type t = int * string let compare = compare end)
module SMap = Map.Make (String)

let roads = [ "Oslo", "Bergen", 463; "Oslo", "Trondheim", 494; "Bergen", "Trondheim", 700;
              "Oslo", "Stavanger", 553; "Stavanger", "Bergen", 209; "Trondheim", "Bodø", 705;
              "Bodø", "Tromsø", 534; "Longyearbyen", "Barentsburg", 55 ]

let graph =
  let add a b d = SMap.update a (function None -> Some [ (b, d) ] | Some l -> Some ((b, d) :: l)) in
  List.fold_left (fun g (a, b, d) -> g |> add a b d |> add b a d) SMap.empty roads

let shortest source =
  let rec go frontier best =
    match Frontier.min_elt_opt frontier with
    | None -> best
    | Some ((d, u) as e) ->
      let relax (frontier, best) (v, w) =
        match SMap.find_opt v best with
        | Some (old, _) when old <= d + w -> (frontier, best)
        | _ -> (Frontier.add (d + w, v) frontier, SMap.add v (d + w, v :: snd (SMap.find u best)) best) in
      let frontier, best = List.fold_left relax (Frontier.remove e frontier, best) (SMap.find u graph) in
      go frontier best in
  go (Frontier.singleton (0, source)) (SMap.singleton source (0, [ source ]))

let () =
  let best = shortest "Stavanger" in
  graph |> SMap.iter @@ fun town _ ->
  match SMap.find town best with
  | d, path -> Printf.printf "%-13s%5d km  %s\n" town d (String.concat " > " (List.rev path))
  | exception Not_found -> Printf.printf "%-13s unreachable\n" town
