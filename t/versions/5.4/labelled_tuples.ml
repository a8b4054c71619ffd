(* Tuples with labels. A pattern may reorder and leave out the components of a type that is known. *)
type point = x:int * y:int
type shape = Dot of (x:int * y:int) | Line of point * point

let show (p : point) = let ~y, ~x = p in Printf.printf "%d,%d\n" x y
let divide a b = (~quotient:(a / b), ~rest:(a mod b))
let mixed : int * name:string * float * on:bool = (1, ~name:"n", 2.5, ~on:true)

(* The first label of a parameter's type is the parameter's. *)
let labelled : x:int * y:int -> int = fun ~x:(a, ~y) -> a - y
let unlabelled : (x:int * y:int) -> int = fun (~y, ~x) -> x - y

let () =
  let x = 1 and y = 2 in
  show (~x, ~y);
  show (~(x : int), ~y:(y + 1));
  let ~rest, .. = divide 7 2 in
  let ~quotient:q, ~(rest : int) = divide (rest + 10) 4 in
  Printf.printf "%d %d\n" q rest;
  let ~on, first, second, .. = mixed in
  Printf.printf "%b %d %g\n" on first second;
  let first, .. = (4, 5, 6) in
  Printf.printf "%d %d %d\n" first (labelled ~x:(5, ~y:1)) (unlabelled (~x:9, ~y:1))

let kind = function
  | Dot (~x:0, ..) -> "on the axis"
  | Dot ((~y:0, ..) as p) -> show p; "flat"
  | Dot (~x:_, ~y:_) -> "dot"
  | Line ((~x, ..), (~x:x', ..)) -> if x = x' then "upright" else "line"

let () =
  let origin = (~x:0, ~y:0) in
  List.iter (fun shape -> print_endline (kind shape))
    [ Dot origin; Dot (~x:3, ~y:0); Dot (~x:3, ~y:1); Line (origin, (~x:0, ~y:5)) ];
  (* It is laid out, compared and evaluated as any tuple is. *)
  Printf.printf "%b %b\n" (origin < (~x:0, ~y:1))
    (Marshal.to_string origin [] = Marshal.to_string (0, 0) []);
  ignore (~a:(print_string "a"), ~b:(print_string "b"))
