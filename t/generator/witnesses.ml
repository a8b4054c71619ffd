(* Matches on a value whose type each case learns from a GADT, so that one column has many types. *)

open Types
open Scheme

(* A constructor, its type, and values that patterns are likely to look into. *)
type kind = { name : string; typ : Types.t; samples : string list }

let kind name typ samples = { name; typ; samples }

(* These pass for one another in a first test, and differ only inside. *)
let options =
  [ kind "Is_some_int" (Option Int) [ "Some 0"; "Some 1" ];
    kind "Is_some_string" (Option String) [ {|Some "a"|}; {|Some ""|} ];
    kind "Is_some_tree" (Option Tree) [ "Some Leaf"; "Some (Tip 1)" ];
    kind "Is_floats" (List Float) [ "[ 1. ]"; "[ 0.; 2.5 ]" ] ]

let kinds =
  options
  @ [ kind "Is_int" Int [ "0"; "1" ]; kind "Is_bool" Bool [ "true"; "false" ];
      kind "Is_float" Float [ "0."; "1." ]; kind "Is_string" String [ {|"a"|} ];
      kind "Is_int64" Int64 [ "0L"; "1L" ]; kind "Is_tree" Tree [ "Stump"; "Tip 1" ];
      kind "Is_tagged" Tagged [ "`None"; "`Int 1" ]; kind "Is_span" Span [];
      kind "Is_cell" Cell []; kind "Is_array" (Array Int) [ "[||]"; "[| 1 |]" ];
      kind "Is_pair" (Tuple [ Int; Float ]) [ "1, 1." ];
      kind "Is_nested" (Tuple [ Option Float; Tree ]) [ "Some 1., Leaf" ] ]

let declaration =
  let constructor { name; typ; _ } = sprintf "  | %s : %s kind\n" name (syntax typ) in
  "type _ kind =\n" ^ String.concat "" (List.map constructor kinds)

let column () =
  let family = if Dice.chance 3 then options else kinds in
  let chosen = Dice.several 2 4 (fun () -> Dice.one_of family) in
  let case number =
    let { name; typ; _ } = Dice.one_of chosen in
    let witnesses = Dice.one_of [ name ^ ", _"; "_, " ^ name ] in
    let pattern = Pattern.refutable ~bind:None (Pattern.make ~bind:None 2) (fun () -> "_") typ in
    sprintf "| %s, %s -> %d" witnesses pattern (number + 1)
  in
  let calls hole { name; samples; _ } =
    sprintf "$%d" hole :: samples
    |> List.map (sprintf "show_int (choose %s %s (far id (%s)))" name name)
  in
  closed
    (sprintf
       "let%s choose : type a. a kind -> a kind -> a -> int = \
        fun left right v -> match left, right, v with %s | _ -> 0 in %s"
       (inlining ())
       (String.concat " " (List.init (Dice.between 2 6) case))
       (String.concat "; " (List.concat (List.mapi calls chosen))))
    (List.map (fun kind -> kind.typ) chosen)

let all = [ column; column ]
