(* let rec over every kind of value that has a size, and recursive modules of every shape. *)
type floats = { x : float; y : float }
type node = Node of { label : int; next : node } | Stop
type boxed = Boxed of (int -> int) [@@unboxed]
exception Ring of int * exn
module type Counter = sig val count : int -> int end

let rec take n l = match l with x :: rest when n > 0 -> x :: take (n - 1) rest | _ -> []
let show l = print_endline (String.concat " " (List.map string_of_int l))

let rec node = Node { label = 7; next = node }
let rec ring = Ring (3, ring)
let rec variant = `Again (4, variant)
let rec cell = ref (fun n -> if n = 0 then 0 else 2 + !cell (n - 1))
let rec boxed = Boxed (fun n -> if n = 0 then 1 else match boxed with Boxed f -> n * f (n - 1))
let rec point = let _ = fun () -> point in { x = 1.5; y = 2.5 }
let rec long = 1 :: 2 :: 3 :: rest
and rest = let l = [ 4; 5; 6; 7; 8; 9; 10; 11; 12; 13; 14; 15; 16; 17; 18; 19; 20; 21 ] in l
let rec nested = let rec inner = 1 :: outer and outer = 2 :: nested in 0 :: inner
let rec renamed = let rec own = 5 :: own and _other = fun () -> renamed in own
let rec staged = let calls = ref 0 in fun a b -> incr calls; if a = 0 then !calls + b else staged (a - 1) b
let rec helper = let rec go n = if n = 0 then 0 else 1 + helper (n - 1) in go
let rec packed = (module struct let count n = if n = 0 then 0 else let module M = (val packed : Counter) in 1 + M.count (n - 1) end : Counter)
let rec constant = let _ = fun () -> constant in 42
let rec first = (print_string "first "; 1 :: second) and second = (print_string "second "; 2 :: first)
and plain = (print_string "plain "; succ 0)
let rec stream = lazy (Some (1, fun () -> Option.is_some (Lazy.force stream)))
let rec labelled = let f ~a ~b = if a = 0 then b else labelled ~a:(a - 1) in f ~b:9

module rec Shapes : sig
  val twice : int -> int -> int
  val later : int Lazy.t
  class counter : int -> object method next : Shapes.counter method value : int end
  module Inner : sig val f : int -> int end
end = struct
  let twice a b = if a = 0 then b else Shapes.twice (a - 1) (b + 2)
  let later = lazy (Shapes.Inner.f Data.base)
  class counter n = object method next = new Shapes.counter (n + 1) method value : int = n end
  module Inner = struct let f n = Shapes.twice 2 n end
end
and Data : sig val base : int exception Stop val use : unit -> int end = struct
  let base = try Lazy.force Shapes.later with Undefined_recursive_module (_, line, _) -> line
  exception Stop
  let use () = Lazy.force Shapes.later + (new Shapes.counter 1)#next#next#value
end

let () =
  print_newline ();
  (match node, ring, variant with
   | Node { next = Node { label; next }; _ }, Ring (_, Ring (n, _)), `Again (_, `Again (m, _)) ->
       show [ label; n; m; Bool.to_int (next == node) ]
   | _ -> ());
  let (Boxed factorial) = boxed and module_count = let module M = (val packed) in M.count 6 in
  show [ !cell 4; factorial 5; truncate (point.x +. point.y); staged 3 10; helper 8; module_count; constant; plain ];
  show (take 30 long); show (take 7 nested); show (take 2 renamed); show (take 3 first);
  (match stream with lazy (Some (n, again)) -> show [ n; Bool.to_int (again ()); labelled ~a:3 ] | _ -> ());
  show [ Data.base; Data.use (); Shapes.twice 5 0 ]
