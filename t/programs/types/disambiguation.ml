(* Constructors and fields of one name are told apart by the type known at that point. *)

type flat = { x : float; y : float }
type solid = { z : int; y : int; x : int }
type line = { x : string }
type first = A | B of int
type second = B of string | C | A

module Hidden = struct
  type t = { left : int; right : int }
  type sign = Minus | Plus

  let apply sign r = match sign with Minus -> r.left - r.right | Plus -> r.left + r.right
end

let norm (p : flat) = p.x +. p.y
let depth p = if p.z > 0 then p.x else p.y
let sum { x; y; z } = x + y + z
let of_first : first -> int = function A -> 0 | B n -> n
let of_second = function C -> "c" | A -> "a" | B s -> s

type 'a cell = { content : 'a; count : int }
type event = Click of { mutable x : int; y : int } | Key of char

exception Stopped of { x : int }

let shift = function
  | Click c ->
      c.x <- c.x + 1;
      Click { c with y = c.x * 10 }
  | Key _ as key -> key

let () =
  Printf.printf "%g %d %s\n" (norm { x = 1.; y = 2. }) (depth { x = 1; y = 2; z = 0 }) { x = "l" }.x;
  Printf.printf "%d %d %s\n" (sum { y = 1; x = 2; z = 3 }) (of_first (B 4)) (of_second A);
  Printf.printf "%d\n" (Hidden.apply Minus { left = 5; right = 3 });
  let cell = { { content = 1; count = 2 } with content = "changed" } in
  Printf.printf "%s %d\n" cell.content cell.count;
  try match shift (Click { x = 1; y = 0 }) with Click { y; _ } -> raise (Stopped { x = y }) | Key _ -> ()
  with Stopped stop -> Printf.printf "%d\n" stop.x
