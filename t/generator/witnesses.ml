(* Matches on a value whose type each case learns from a GADT, so that one column has many types. *)

open Types
open Scheme

let kinds =
  [ ("Is_int", Int); ("Is_bool", Bool); ("Is_float", Float); ("Is_string", String);
    ("Is_int64", Int64); ("Is_tree", Tree); ("Is_tagged", Tagged); ("Is_span", Span);
    ("Is_cell", Cell); ("Is_some_int", Option Int); ("Is_some_string", Option String);
    ("Is_floats", List Float); ("Is_array", Array Int); ("Is_pair", Tuple [ Int; Float ]);
    ("Is_nested", Tuple [ Option Float; Tree ]) ]

let declaration =
  let constructor (name, typ) = sprintf "  | %s : %s kind\n" name (syntax typ) in
  "type _ kind =\n" ^ String.concat "" (List.map constructor kinds)

let column () =
  let chosen = Dice.several 2 4 (fun () -> Dice.one_of kinds) in
  let case number =
    let name, typ = Dice.one_of chosen in
    let witnesses = Dice.one_of [ name ^ ", _"; "_, " ^ name ] in
    sprintf "| %s, %s -> %d" witnesses (Pattern.make ~bind:None 3 typ) (number + 1)
  in
  let call hole (name, _) = sprintf "show_int (choose %s %s $%d)" name name hole in
  closed
    (sprintf
       "let%s choose : type a. a kind -> a kind -> a -> int = \
        fun left right v -> match left, right, v with %s | _ -> 0 in %s"
       (inlining ())
       (String.concat " " (List.init (Dice.between 2 6) case))
       (String.concat "; " (List.mapi call chosen)))
    (List.map snd chosen)

let all = [ column; column ]
