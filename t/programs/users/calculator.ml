type token = Num of float | Id of string | Op of char | Lparen | Rparen
type expr = Const of float | Var of string | Neg of expr | Bin of char * expr * expr | Call of string * expr

exception Syntax of string

let tokenize s =
  let n = String.length s in
  let rec span ok i = if i < n && ok s.[i] then span ok (i + 1) else i in
  let rec go i acc =
    if i >= n then List.rev acc
    else match s.[i] with
      | ' ' -> go (i + 1) acc
      | '(' -> go (i + 1) (Lparen :: acc)
      | ')' -> go (i + 1) (Rparen :: acc)
      | ('+' | '-' | '*' | '/' | '^') as c -> go (i + 1) (Op c :: acc)
      | '0' .. '9' ->
        let j = span (fun c -> c = '.' || (c >= '0' && c <= '9')) i in
        go j (Num (float_of_string (String.sub s i (j - i))) :: acc)
      | 'a' .. 'z' ->
        let j = span (fun c -> c >= 'a' && c <= 'z') i in
        go j (Id (String.sub s i (j - i)) :: acc)
      | c -> raise (Syntax (Printf.sprintf "unexpected %C at %d" c i))
  in go 0 []

let power = function '+' | '-' -> (1, 2) | '*' | '/' -> (3, 4) | _ -> (7, 6)

let rec expr min tokens =
  let rec loop left = function
    | Op c :: rest when fst (power c) >= min ->
      let right, rest = expr (snd (power c)) rest in
      loop (Bin (c, left, right)) rest
    | rest -> (left, rest) in
  let left, rest = atom tokens in
  loop left rest
and atom = function
  | Num x :: r -> Const x, r
  | Id f :: (Lparen :: _ as r) -> let e, r = atom r in Call (f, e), r
  | Id x :: r -> Var x, r
  | Op '-' :: r -> let e, r = expr 5 r in Neg e, r
  | Lparen :: r -> begin match expr 0 r with
      | e, Rparen :: r -> e, r
      | _ -> raise (Syntax "missing )") end
  | _ -> raise (Syntax "expected a number")

let rec eval env = function
  | Const x -> x
  | Var v -> List.assoc v env
  | Neg e -> -. eval env e
  | Call (f, e) -> (List.assoc f ["sin", sin; "sqrt", sqrt; "log", log]) (eval env e)
  | Bin (c, a, b) ->
    (match c with '+' -> ( +. ) | '-' -> ( -. ) | '*' -> ( *. ) | '/' -> ( /. ) | _ -> ( ** ))
      (eval env a) (eval env b)
;;
List.iter (fun s ->
    print_string (s ^ " = ");
    match eval ["pi", Float.pi] (fst (expr 0 (tokenize s))) with
    | x -> print_float x; print_newline ()
    | exception Syntax m -> print_endline m
    | exception Not_found -> print_endline "unknown name")
  ["1 + 2 * 3"; "2^3^2"; "-2^2"; "sin(pi/6)"; "sqrt(2)*(1.5-4)"; "1/0"; "(1+2"; "3 $ 4"; "x"; "log(10)/3"]
