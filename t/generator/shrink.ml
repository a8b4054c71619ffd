(* Makes a failing program smaller, one well-typed step at a time. *)

open Term

let rec descendants term = List.concat_map (fun child -> child :: descendants child) (children term)

(* What may stand for a term: a literal, or a part of it that needs no variable bound in between. *)
let replacements term =
  let literal = { term with shape = Template (Types.simplest term.typ, []) } in
  let fits part =
    part.typ = term.typ
    && not (mentions (fun { id; _ } -> term.first_id <= id && id < part.first_id) part)
  in
  if term.shape = literal.shape then []
  else
    let parts = List.filter fits (descendants term) in
    literal :: List.map (fun part -> { part with first_id = term.first_id }) parts

(* Every list in which one item has given way to one of its variants. *)
let rec vary_one variants = function
  | [] -> []
  | item :: rest ->
      List.map (fun variant -> variant :: rest) (variants item)
      @ List.map (fun others -> item :: others) (vary_one variants rest)

let rec smaller_terms term =
  replacements term
  @
  match term.shape with
  | Variable _ -> []
  | Template (template, children) ->
      List.map (fun children -> { term with shape = Template (template, children) })
        (vary_one smaller_terms children)

let rec without_one = function
  | [] -> []
  | ((variable, _) as definition) :: rest ->
      let is_used = List.exists (fun (_, term) -> mentions (( == ) variable) term) rest in
      (if is_used then [] else [ rest ]) @ List.map (List.cons definition) (without_one rest)

let weight program = List.fold_left (fun total (_, term) -> total + size term) 0 program.definitions

(* The smallest come first. *)
let candidates program =
  let smaller (variable, term) = List.map (fun term -> (variable, term)) (smaller_terms term) in
  without_one program.definitions @ vary_one smaller program.definitions
  |> List.map (fun definitions -> { program with definitions })
  |> List.map (fun candidate -> (weight candidate, candidate))
  |> List.stable_sort (fun (a, _) (b, _) -> compare a b)
  |> List.map snd

let split count items =
  (List.filteri (fun i _ -> i < count) items, List.filteri (fun i _ -> i >= count) items)

(* What running many programs in one binary shows. *)
type verdict = Agrees | Differs_in of int | Breaks

(* One of some programs that fails alone. *)
let rec first_failing judge programs =
  let bisect () =
    let front, back = split (List.length programs / 2) programs in
    match first_failing judge front with None -> first_failing judge back | found -> found
  in
  match (judge programs, programs) with
  | Agrees, _ | _, [] -> None
  | _, [ program ] -> Some program
  | Differs_in index, _ when judge [ List.nth programs index ] <> Agrees ->
      Some (List.nth programs index)
  | _ -> bisect ()

let batch_size = 32

let rec minimise judge program =
  let rec search = function
    | [] -> program
    | candidates -> (
        let batch, others = split batch_size candidates in
        match first_failing judge batch with
        | Some smaller -> minimise judge smaller
        | None -> search others)
  in
  search (candidates program)
