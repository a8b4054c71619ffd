(* Nested patterns. None looks inside a mutable place, since a guard could change it. *)

open Types

(* [bind] names a new variable of a type, and is absent where none may be bound. *)
let rec make ~bind depth typ =
  let inner = make ~bind (depth - 1) in
  let any () = match bind with Some bind when not (Dice.chance 4) -> bind typ | _ -> "_" in
  let either () =
    parenthesised " | " (Dice.several 2 3 (fun () -> make ~bind:None (depth - 1) typ))
  in
  let alias () =
    match bind with Some bind -> sprintf "(%s as %s)" (inner typ) (bind typ) | None -> "_"
  in
  if depth <= 0 then any ()
  else
    let specific () = refutable ~bind inner any typ in
    Dice.weighted [ (2, any); (1, either); (1, alias); (9, specific) ]

and refutable ~bind inner any typ =
  let among choices = Dice.one_of choices () in
  let text pattern () = pattern in
  let applied constructor parts () =
    sprintf "(%s %s)" constructor (parenthesised ", " (List.map inner parts))
  in
  match typ with
  | Unit -> "()"
  | Bool -> Dice.one_of [ "true"; "false" ]
  | Int -> if Dice.chance 8 then "0x3fff_ffff_ffff_ffff" else Literal.small ()
  | Int64 -> Dice.one_of [ "0L"; "1L"; "(-1L)" ]
  | Float -> Dice.one_of [ "0."; "1."; "2.5" ]
  | String -> Literal.string ()
  | Tuple parts -> parenthesised ", " (List.map inner parts)
  | Option item -> among [ text "None"; applied "Some" [ item ]; applied "Some" [ item ] ]
  | List item ->
      among
        [ text "[]";
          (fun () -> sprintf "(%s :: %s)" (inner item) (inner typ));
          (fun () -> "[" ^ String.concat "; " (Dice.several 1 2 (fun () -> inner item)) ^ "]") ]
  | Tree ->
      among
        [ text "Leaf"; text "Stump"; applied "Tip" [ Int ]; applied "Weight" [ Float ];
          applied "Node" [ Tree; Int; Tree ];
          (fun () -> sprintf "(Tag { name = %s; below = %s })" (inner String) (inner Tree));
          (fun () ->
            let number = match bind with Some bind -> bind Int | None -> "_" in
            sprintf "(Tip %s | Node (Leaf, %s, _) | Node (_, _, Tip %s))" number number number) ]
  | Tagged ->
      among [ text "`None"; text "`Other"; applied "`Int" [ Int ];
              applied "`Pair" [ Tuple [ Float; Bool ] ] ]
  | Point -> sprintf "{ x = %s; _ }" (inner Float)
  | Span -> sprintf "{ low = %s; high = %s }" (inner Float) (inner Float)
  | Cell -> sprintf "{ label = %s; _ }" (inner String)
  | Array _ -> Dice.one_of [ "[||]"; "[| _ |]"; "[| _; _ |]" ]
  | Ref _ | Lazy _ | Arrow _ -> any ()

(* A pattern that cannot fail. *)
let rec parameter ~bind = function
  | Tuple parts when not (Dice.chance 3) -> parenthesised ", " (List.map (parameter ~bind) parts)
  | typ -> sprintf "(%s : %s)" (bind typ) (syntax typ)
