(* What is known at the place where a term is being generated. *)

open Term

type language = Plain | Effects | Cloning

type context = {
  language : language;
  sees_deaths : bool; (* the program has a weak reference *)
  last_id : int ref;
  scope : variable list;
  budget : int; (* about how many nodes the term may have *)
  runs_once : bool; (* it is in no loop and no function *)
  is_guarded : bool; (* it may raise, since a handler of exceptions is likely to be around it *)
  is_handled : bool; (* a handler of effects is around it *)
}

let fresh context variable_type =
  incr context.last_id;
  { id = !(context.last_id); variable_type }

let within context variables = { context with scope = variables @ context.scope }
let repeated context = { context with runs_once = false }
let share context count = { context with budget = (context.budget - 1) / count }

(* A pattern, and the context that its variables extend. *)
let binding context make =
  let bound = ref [] in
  let pattern =
    make (fun typ ->
        bound := fresh context typ :: !bound;
        name (List.hd !bound))
  in
  (pattern, within context !bound)

let reference context variable =
  { typ = variable.variable_type; first_id = !(context.last_id) + 1; shape = Variable variable }

let node context typ make =
  let first_id = !(context.last_id) + 1 in
  { typ; first_id; shape = make () }
