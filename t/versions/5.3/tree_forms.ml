(* The forms that OCaml 5's syntax trees hold in other ways than those of 4.13. *)
type _ term = Int : int -> int term | Pair : 'a 'b. 'a term * 'b term -> ('a * 'b) term
type carrier = ..
type carrier += Carries : 'a. 'a * ('a -> string) -> carrier
type numbers = int64 list
type chain = < next : 'a option > as 'a

let rec eval : type a. a term -> a = function Int n -> n | Pair (x, y) -> (eval x, eval y)
let identity : 'a. 'a -> 'a = fun x -> x
let one : int = 1
let ((two, three) : int * int) = (2, 3)
let (four, five) : int * int = (4, 5)
let tag :> [ `A | `B ] = `A
let other : [ `B ] :> [ `A | `B ] = `B
let widened x :> [ `A | `B ] = (x : [ `A ])
let size (type a) (items : a list) : int -> int = function[@inline] 0 -> List.length items | n -> n

module Fresh () = struct let id = Oo.id (object end) end
module First = Fresh ()
module Second = Fresh ()

let () =
  let x, y = eval (Pair (Int one, Int (identity two))) in
  Printf.printf "%d %d %d %c %s %g\n" x y (three + four + five) 'c' "s" 1.5;
  Printf.printf "%b %b %d\n" (tag = widened `A) (tag = other) (size ([ 1L ] : numbers) 0);
  Printf.printf "%b\n" (First.id = Second.id);
  match Carries (7, string_of_int) with Carries (n, show) -> print_endline (show n) | _ -> ()
