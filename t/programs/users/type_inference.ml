type term = V of string | L of string * term | A of term * term | Let of string * term * term | N of int
type ty = Int | Arrow of ty * ty | Var of var ref | Generic of int
and var = Free of int * int | Link of ty

let fresh = let c = ref 0 in fun level -> incr c; Var (ref (Free (!c, level)))

let rec occurs r level = function
  | Var r' when r == r' -> failwith "infinite type"
  | Var ({ contents = Free (id, l) } as r') -> r' := Free (id, min l level)
  | Var { contents = Link t } -> occurs r level t
  | Arrow (a, b) -> occurs r level a; occurs r level b
  | Int | Generic _ -> ()

let rec unify a b = if a != b then match a, b with
  | Var { contents = Link a }, b | b, Var { contents = Link a } -> unify a b
  | Var ({ contents = Free (_, l) } as r), t | t, Var ({ contents = Free (_, l) } as r) ->
    occurs r l t; r := Link t
  | Arrow (a, b), Arrow (c, d) -> unify a c; unify b d
  | _ -> invalid_arg "clash"

let rec map f = function
  | Var { contents = Link t } -> map f t
  | Arrow (a, b) -> let a = map f a in Arrow (a, map f b)
  | t -> f t

let memo f = let h = Hashtbl.create 4 in
  fun k -> try Hashtbl.find h k with Not_found -> let v = f (Hashtbl.length h) in Hashtbl.add h k v; v

let rec infer level env = function
  | N _ -> Int
  | V x -> let copy = memo (fun _ -> fresh level) in
    map (function Generic i -> copy i | t -> t) (List.assoc x env)
  | L (x, e) -> let a = fresh level in Arrow (a, infer level ((x, a) :: env) e)
  | A (f, e) -> let r = fresh level in unify (infer level env f) (Arrow (infer level env e, r)); r
  | Let (x, e, b) ->
    let gen = function Var { contents = Free (i, l) } when l > level -> Generic i | t -> t in
    infer level ((x, map gen (infer (level + 1) env e)) :: env) b

let show t =
  let name = memo (fun i -> Printf.sprintf "'%c" (char_of_int (97 + i))) in
  let rec go left = function
    | Int -> "int"
    | Var { contents = Link t } -> go left t
    | Var { contents = Free (i, _) } | Generic i -> name i
    | Arrow (a, b) -> let a = go true a in
      Printf.sprintf (if left then "(%s -> %s)" else "%s -> %s") a (go false b) in
  go false t

let ( $ ) f x = A (f, x)
let () =
  [ L ("f", L ("g", L ("x", V "f" $ V "x" $ (V "g" $ V "x"))));
    Let ("id", L ("x", V "x"), V "id" $ V "id" $ N 1); L ("x", V "x" $ V "x"); N 1 $ N 2; V "y" ]
  |> List.iter (fun e -> print_endline (try show (infer 0 [] e) with e -> Printexc.to_string e))
