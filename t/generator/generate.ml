(* Random programs that are well typed and that terminate: every loop and recursion counts down
   from a literal, and no function is stored in a mutable place. *)

open Types
open Term
open Context

(* Half of the numbers are hidden from the optimiser, which would otherwise fold most arithmetic. *)
let literal typ =
  let text = Literal.of_type typ in
  let is_hidden = List.mem typ [ Int; Int64; Float; Bool ] && Dice.chance 2 in
  Template ((if is_hidden then "(Sys.opaque_identity " ^ text ^ ")" else text), [])

let take count = List.filteri (fun i _ -> i < count)
let holes marker first count = List.init count (fun i -> sprintf "%c%d" marker (first + i))
let names variables = String.concat " " (List.map name variables)

let rec term context typ =
  node context typ (fun () -> (if context.budget <= 1 then leaf else compound) context typ)

and leaf context typ =
  match List.filter (fun variable -> variable.variable_type = typ) context.scope with
  | _ :: _ as candidates when not (Dice.chance 6) ->
      Variable (Dice.one_of (if Dice.chance 2 then take 2 candidates else candidates))
  | _ -> (
      match (uses context typ, typ) with
      | (_ :: _ as uses), _ when context.budget >= 0 && not (Dice.chance 4) -> Dice.one_of uses ()
      | _, Arrow _ -> lambda context typ
      | _, (Tuple _ | Ref _ | Option _ | List _ | Tree | Tagged) when context.budget >= 0 ->
          operation context (Operation.producing typ)
      | _ -> literal typ)

and compound context typ =
  let effects = if context.language = Plain then 0 else 2 in
  let uses = uses context typ in
  Dice.weighted
    [ (12, fun () -> operation context (Operation.producing typ));
      (8, fun () -> operation context (Operation.passing typ));
      ((if context.is_guarded then 2 else 0), fun () -> operation context (Operation.raising typ));
      ((if uses = [] then 0 else 10), fun () -> Dice.one_of uses ());
      ((if parameters typ = [] then 0 else 25), fun () -> lambda context typ);
      (8, fun () -> definition context typ);
      (4, fun () -> observation context typ);
      ((if context.budget > 5 then 12 else 0), fun () -> exercise context typ);
      (2, fun () -> application context typ);
      (4, fun () -> matching context typ);
      (2, fun () -> catching context typ);
      (2, fun () -> recursion context typ);
      ((match typ with List _ | Tree -> 8 | _ -> 0), fun () -> construction context typ);
      ((if is_data typ then 2 else 0), fun () -> loop context typ);
      ((if context.runs_once && is_data typ then 1 else 0), fun () -> deep_recursion context typ);
      (2 * effects, fun () -> handling context typ);
      ((if context.is_handled then 5 * effects else effects / 2), fun () ->
          operation context (Operation.performing typ)) ]

and operands context types =
  let context =
    if context.budget <= 1 then { context with budget = -1 }
    else share context (max 1 (List.length types))
  in
  List.map (term context) types

and operation context choices =
  let template, types = Dice.one_of choices in
  Template (template, operands context types)

(* The ways to get a value of the type from a variable in scope, or to change one. *)
and uses context typ =
  let use variable template types () =
    Template (template, reference context variable :: operands context types)
  in
  let calls variable =
    let parameters = take 9 (parameters variable.variable_type) in
    List.init (List.length parameters) succ
    |> List.filter (fun count -> result_after count variable.variable_type = typ)
    |> List.map (fun count ->
        use variable (String.concat " " ("$0" :: holes '#' 1 count)) (take count parameters))
  in
  List.concat_map
    (fun variable ->
      match (variable.variable_type, typ) with
      | Ref content, Unit -> [ use variable "$0 := #1" [ content ] ]
      | Array item, Unit -> [ use variable "$0.(0) <- #1" [ item ] ]
      | Point, Unit -> [ use variable "$0.y <- #1" [ Float ] ]
      | Cell, Unit -> [ use variable "$0.count <- #1" [ Int ] ]
      | Ref content, _ when content = typ -> [ use variable "!$0" [] ]
      | Array item, _ when item = typ -> [ use variable "$0.(0)" [] ]
      | Lazy content, _ when content = typ -> [ use variable "Lazy.force $0" [] ]
      | Point, Float -> [ use variable "$0.y" [] ]
      | Span, Float -> [ use variable "$0.low" []; use variable "$0.high" [] ]
      | Cell, Int -> [ use variable "$0.count" [] ]
      | _ -> calls variable)
    context.scope

(* It takes some of the parameters at once, so its callers apply it to fewer, as many or more. *)
and lambda context typ =
  let all = parameters typ in
  let taken =
    take (if Dice.chance 2 then List.length all else Dice.between 1 (List.length all)) all
  in
  let is_guarded = context.is_guarded || Dice.chance 4 in
  let patterns, inner = binding context (fun bind -> List.map (Pattern.parameter ~bind) taken) in
  let body =
    term (repeated { inner with budget = context.budget - 1; is_guarded })
      (result_after (List.length taken) typ)
  in
  Template (sprintf "fun %s -> $0" (String.concat " " patterns), [ body ])

and definition context typ =
  let bound_type = if Dice.chance 4 then Arrow (random 0, Arrow (random 1, typ)) else random 2 in
  let bound = term (share context 3) bound_type in
  let pattern, inner = binding context (fun bind -> Pattern.parameter ~bind bound_type) in
  Template (sprintf "let %s = $0 in $1" pattern,
    [ bound; term { inner with budget = context.budget * 2 / 3 } typ ])

(* Prints the results of a few single operations, so that a wrong one cannot go unseen. *)
and observation context typ =
  let observed () =
    let typ = Dice.one_of [ Int; Int; Int; Bool; Bool; Float; Int64 ] in
    let context =
      { context with budget = 1; scope = (if Dice.chance 2 then context.scope else []) }
    in
    node context typ (fun () -> operation context (Operation.producing typ))
  in
  let values = Dice.several 2 6 observed in
  let show i value =
    sprintf "(try %s $%d with exn -> show_exn exn); " (printer value.typ) (i + 1)
  in
  Template
    (String.concat "" (List.mapi show values) ^ "$0",
     term { context with budget = context.budget - 3 } typ :: values)

(* A scheme runs for what it prints. Its children are small, so that its own shape survives. *)
and exercise context typ =
  let effects = Handlers.available context.language in
  let heavy =
    if not context.runs_once then []
    else
      Heap.heavy () @ Lifetimes.heavy ~sees_deaths:context.sees_deaths
      @ Handlers.heavy context.language
  in
  let light = Loops.all @ Calls.all @ Heap.all @ Witnesses.all in
  let scheme = Dice.one_of (light @ heavy @ effects) () in
  let instance () =
    let bound = List.map (fun (letter, typ) -> (letter, fresh context typ)) scheme.binds in
    let child (visible, typ) =
      let variables = List.filter (fun (letter, _) -> String.contains visible letter) bound in
      let inner = repeated (within context (List.map snd variables)) in
      term { inner with budget = Dice.between 1 (min 6 (context.budget / 3)) } typ
    in
    let template = Scheme.template scheme (fun letter -> name (List.assoc letter bound)) in
    Template (template, List.map child scheme.holes)
  in
  let exercised = node context Unit instance in
  let run =
    Dice.one_of [ "(try $0 with exn -> show_exn exn); $1"; "report (far (fun () -> $0)) (); $1" ]
  in
  Template (run, [ exercised; term { context with budget = context.budget * 2 / 3 } typ ])

and application context typ =
  let types = Dice.several 1 (if Dice.chance 4 then 8 else 3) (fun () -> random 1) in
  let callee = term (share context 2) (arrows types typ) in
  let variable = fresh context callee.typ in
  let first_id = variable.id + 1 in
  let call = String.concat " " ("$0" :: holes '#' 1 (List.length types)) in
  let shape = Template (call, reference context variable :: operands (share context 2) types) in
  Template (sprintf "let %s = $0 in $1" (name variable), [ callee; { typ; first_id; shape } ])

and matching context typ =
  let subject_type =
    Dice.one_of [ Tree; Tree; Int; Tagged; List (random 1); Tuple [ random 1; random 1 ]; random 2 ]
  in
  let count = Dice.between 1 4 in
  let context = share context (count + 2) in
  let subject = term context subject_type in
  let case (text, children) _ =
    let pattern, inner =
      binding context (fun bind -> Pattern.make ~bind:(Some bind) 3 subject_type)
    in
    let guard = if Dice.chance 4 then [ term inner Bool ] else [] in
    let hole = List.length children in
    let arrow =
      if guard = [] then sprintf "-> $%d" hole else sprintf "when $%d -> $%d" hole (hole + 1)
    in
    (sprintf "%s | %s %s" text pattern arrow, children @ guard @ [ term inner typ ])
  in
  let text, children =
    List.fold_left case ("", [ subject; term context typ ]) (List.init count Fun.id)
  in
  match subject_type with
  | Tuple [ _; _ ] ->
      Template (sprintf "let (a, b) = $0 in match a, b with%s | _ -> $1" text, children)
  | _ -> Template (sprintf "let subject = $0 in match subject with%s | _ -> $1" text, children)

and catching context typ =
  let pattern, handler =
    binding (share context 4) (fun bind ->
        Dice.one_of
          [ (fun () -> "_"); (fun () -> "_"); (fun () -> "(Stop | Not_found | Division_by_zero)");
            (fun () -> "Code " ^ bind Int);
            (fun () -> sprintf "Both (%s, %s)" (bind String) (bind Float)) ] ())
  in
  let risky typ =
    let context = { context with is_guarded = true } in
    if Dice.chance 2 then term (share context 2) typ
    else node context typ (fun () -> operation (share context 2) (Operation.raising typ))
  in
  if Dice.chance 2 then
    Template (sprintf "try $0 with %s -> $1" pattern, [ risky typ; term handler typ ])
  else
    let subject = risky (random 1) in
    let result = fresh context subject.typ in
    (* Bound by a let, since OCaml evaluates a tuple under [match] in an order of its own. *)
    Template
      ( sprintf "match (let subject = $0 in subject) with %s -> $1 | exception %s -> $2"
        (name result) pattern,
        [ subject; term (within (share context 4) [ result ]) typ; term handler typ ] )

(* The recursive calls are in the template, so no child can add one. *)
and recursion context typ =
  let count = fresh context Int in
  let carried = Dice.several 1 3 (fun () -> fresh context (random 1)) in
  let returned = fresh context typ and size = List.length carried in
  let context = share context ((2 * size) + 2) in
  let inner = repeated (within context (count :: carried)) in
  let initial variable = term context variable.variable_type in
  let next variable =
    if Dice.chance 3 then reference inner variable else term inner variable.variable_type
  in
  let locals = List.init size (sprintf "a%d") in
  let call callee number first =
    String.concat "" (List.map2 (sprintf "let %s = %s in ") locals (holes '$' first size))
    ^ sprintf "%s %s %s" callee number (String.concat " " locals)
  in
  let n = name count and formals = names (count :: carried) in
  let again callee = call callee (sprintf "(%s - 1)" n) 2 in
  let body =
    Dice.one_of
      [ sprintf "if %s = 0 then $0 else (%s)" n (again "recur");
        sprintf "if %s = 0 then $0 else let %s = (%s) in $1" n (name returned) (again "recur");
        sprintf "if %s = 0 then $0 else try let %s = (%s) in $1 with Stop -> $0" n (name returned)
          (again "recur");
        sprintf "if %s = 0 then $0 else let _ = (%s) in let %s = (%s) in $1" n (again "recur")
          (name returned) (again "recur");
        sprintf "if %s <= 0 then $0 else (%s) and other %s = \
                 if %s land 1 = 0 then recur %s else let %s = recur %s in $1"
          n (again "other") formals n formals (name returned) formals ]
  in
  Template
    ( sprintf "let rec recur %s = %s in %s" formals body
      (call "recur" (string_of_int (Random.int 4)) (2 + size)),
      (term inner typ :: term (within inner [ returned ]) typ :: List.map next carried)
      @ List.map initial carried )

(* A recursion whose call is under a constructor, and so may become a loop that fills a hole. *)
and construction context typ =
  let build = fresh context (Arrow (Int, typ)) in
  let count = fresh context Int in
  let inner = repeated (within (share context 4) [ count ]) in
  let node = node context typ in
  let call () =
    node (fun () -> Template ("$0 ($1 - 1)", List.map (reference inner) [ build; count ]))
  in
  let item_type = match typ with List item -> item | _ -> Int in
  let order =
    Dice.one_of
      [ "let item = $0 in let rest = $1 in"; "let n = ask $2 in let item = $0 in let rest = $1 in";
        "let item = $0 in let rest = $1 in tick $2;"; "let rest = $1 in let item = $0 in" ]
  in
  let order = "let n = 0 in " ^ order in
  let made =
    if typ = Tree then Dice.one_of [ "Node (Leaf, item + n, rest)"; "Node (rest, item + n, Leaf)" ]
    else if item_type = Int then "(item + n) :: rest"
    else "item :: rest"
  in
  let cell () =
    node (fun () ->
        Template (order ^ " " ^ made, [ term inner item_type; call (); reference inner count ]))
  in
  let other = if Dice.chance 4 then call () else cell () in
  Template
    ( sprintf
        "let rec %s %s = if %s <= 0 then $0 else if $1 then $2 else $3 in \
         let built = %s 3 in note !ticks built"
        (name build) (name count) (name count) (name build),
      [ term inner typ; term inner Bool; cell (); other ] )

(* Thousands of frames, each holding a value that must survive the collections below it. *)
and deep_recursion context typ =
  let held = random_data 1 in
  Template
    ( sprintf
        "let seed = $0 in let rec down n = if n = 0 then ($1, 0) else \
         let held = (n, float n, seed) in \
         let (result, sum) = down (n - 1) in let (m, x, kept) = Sys.opaque_identity held in \
         if n mod 997 = 0 then %s kept; (result, sum + m + rounded x) in \
         let (result, sum) = down %d in note sum result"
        (printer held) (Dice.between 500 3000),
      operands context [ held; typ ] )

and loop context typ =
  let state = fresh context (Ref typ) and index = fresh context Int in
  let inner = repeated (within (share context 3) [ state; index ]) in
  let inner = { inner with is_guarded = inner.is_guarded || Dice.chance 4 } in
  let i = name index and step = sprintf "$1; let next = $2 in %s := next" (name state) in
  let loop =
    Dice.one_of
      [ sprintf "for %s = 0 to %d do %s done" i (Dice.between (-1) 3) step;
        sprintf "for %s = 2 downto 0 do %s done" i step;
        sprintf "for %s = max_int - 1 to max_int do %s done" i step;
        sprintf "let left = ref 3 in while !left > 0 do decr left; let %s = !left in %s done" i
          step;
        sprintf "try for %s = 1 to 3 do %s done with Stop | Code _ -> ()" i step ]
  in
  Template
    ( sprintf "let %s = ref $0 in (%s); !%s" (name state) loop (name state),
      [ term (share context 3) typ; term inner Unit; term inner typ ] )

and handling context typ =
  let asked = fresh context Int and resumed = fresh context typ in
  let handler = repeated (within (share context 8) [ asked ]) in
  let resume = "Effect.Deep.continue k" in
  (* The first result is printed after the second resumption, which must not have changed it. *)
  let cloning =
    sprintf
      "let answer : int = $1 in if may_clone () then \
       let first = Effect.Deep.continue (Multicont.Deep.clone_continuation k) answer in \
       let second = %s (answer + 1) in report %s first; second else %s answer"
      resume (printer typ) resume
  in
  let reaction =
    Dice.one_of
      ([ resume ^ " ($1 : int)"; resume ^ " ($1 : int)";
         sprintf "let %s = %s ($1 : int) in $2" (name resumed) resume;
         "Effect.Deep.discontinue k (Code $1)"; "$3" ]
      @ if context.language = Cloning then List.init 6 (fun _ -> cloning) else [])
  in
  let handled =
    let context = { (share context 2) with is_handled = true } in
    match typ with
    | (List _ | Tree) when Dice.chance 2 -> node context typ (fun () -> construction context typ)
    | _ -> term context typ
  in
  let weighing = Dice.one_of [ ""; sprintf " | effect Weigh x, k -> %s (x *. 1.5)" resume ] in
  Template
    ( sprintf "match (let subject = $0 in subject) with result -> result \
               | effect Ask %s, k -> (%s)%s"
          (name asked) reaction weighing,
      [ handled; term handler Int; term (within handler [ resumed ]) typ; term handler typ ] )

let program language ~sees_deaths seed =
  Random.init seed;
  let top =
    { language; sees_deaths; last_id = ref 0; scope = []; budget = 0; runs_once = true;
      is_guarded = false; is_handled = false }
  in
  let rec definitions context count =
    if count = 0 then []
    else
      let bound = term { context with budget = Dice.between 8 50 } (random 2) in
      let variable = fresh context bound.typ in
      (variable, bound) :: definitions (within context [ variable ]) (count - 1)
  in
  { seed; definitions = definitions top (Dice.between 1 3) }
