(* What every generated source starts with. *)

let common = {|
type tree =
  | Leaf | Stump | Tip of int | Weight of float | Node of tree * int * tree
  | Tag of { name : string; below : tree }
type point = { x : float; mutable y : float }
type span = { low : float; high : float }
type cell = { mutable count : int; label : string; mutable weight : float }
type tagged = [ `None | `Other | `Int of int | `Pair of float * bool ]
type 'a box = { boxed : 'a; other : int }
exception Stop
exception Code of int
exception Both of string * float

let clones = ref 0
let ticks = ref 0
let start seed =
  clones := 0; ticks := 0; print_string "\nprogram "; print_int seed; print_newline ()
let show_string s = print_string s; print_char ' '
let show_unit () = show_string "()"
let show_bool b = show_string (string_of_bool b)
let show_int n = show_string (string_of_int n)
let show_int64 n = show_string (Int64.to_string n)
let show_float x = if x <> x then show_string "nan" else show_int64 (Int64.bits_of_float x)
let show_point p = show_float p.x; show_float p.y
let show_span s = show_float s.low; show_float s.high
let show_cell c = show_int c.count; show_string c.label; show_float c.weight
let rec show_tree = function
  | Leaf -> show_string "Leaf" | Stump -> show_string "Stump"
  | Tip n -> show_int n | Weight x -> show_float x
  | Node (l, n, r) -> show_string "Node"; show_tree l; show_int n; show_tree r
  | Tag t -> show_string t.name; show_tree t.below
let show_tagged : tagged -> unit = function
  | `None -> show_string "`None" | `Other -> show_string "`Other" | `Int n -> show_int n
  | `Pair (x, b) -> show_float x; show_bool b
let show_tuple2 f g (a, b) = f a; g b
let show_tuple3 f g h (a, b, c) = f a; g b; h c
let show_option f = function None -> show_string "None" | Some a -> f a
let show_list f l = show_string "["; List.iter f l; show_string "]"
let show_array f a = show_list f (Array.to_list a)
let show_ref f r = f !r
let show_lazy f l = f (Lazy.force l)
let show_arrow argument f g = f (g argument)
let show_exn = function
  | Stop -> show_string "Stop" | Code n -> show_int n | Both (s, x) -> show_string s; show_float x
  | Failure s | Invalid_argument s -> show_string s
  | Division_by_zero -> show_string "zero" | Not_found -> show_string "absent"
  | _ -> show_string "other"
let report show value = try show value with exn -> show_exn exn

let note n value = show_int n; value
let id x = x
let apply f x = f x
let twice f x = f (f x)
let compose f g x = f (g x)
let swap (a, b) = (b, a)
let first a = a.(0)
let store a value = a.(Array.length a - 1) <- value
let pair_array a b = [| a; b |]
let smaller a b = if compare a b <= 0 then a else b
let below a b = a < b
let at_most a b = a <= b
let above a b = a > b
let at_least a b = a >= b
let equal a b = a = b
let tick n = ticks := (!ticks * 31) + n
let[@inline never] far f x = f x
let labelled ~left ?(times = 2) ~right () = (left * times) - right
let rounded x = if abs_float x < 1e15 then int_of_float x else 0
let clip s = if String.length s > 24 then String.sub s 3 12 else s
let rec take n = function a :: rest when n > 0 -> a :: take (n - 1) rest | _ -> []
let rec map f = function [] -> [] | a :: rest -> let b = f a in b :: map f rest
let[@inline never] fail_if condition = if condition then raise Stop

(* It overwrites the start of the nursery, so that a pointer left to it shows. *)
let[@inline never] collect () = Gc.minor (); ignore (Sys.opaque_identity (Array.make 250 0))

(* An equal value in a new block, where the value is a block. *)
let renewed value =
  let any = Obj.repr (Sys.opaque_identity value) in
  if Obj.is_int any || Obj.tag any = Obj.custom_tag then value else Obj.obj (Obj.dup any)

(* Whole collections are slow, so only the stress mode makes them. It then reuses what was freed. *)
let is_stressed = Sys.getenv_opt "MLCC_GC_STRESS" <> None
let[@inline never] collect_all () =
  if is_stressed then begin
    Gc.full_major ();
    for i = 1 to 300 do ignore (Sys.opaque_identity (Array.make (1 + (i mod 6)) i, float i)) done
  end;
  collect ()

module type Steps = sig type t val seed : t val step : t -> t end
module Walk (S : Steps) = struct
  let taken = ref 0
  let rec from value n = if n = 0 then value else (incr taken; from (S.step value) (n - 1))
  let run n = let value = from S.seed n in note !taken value
end
let walk (type a) (module S : Steps with type t = a) = S.step S.seed
|}

(* The two ways to see whether the array of Lifetimes has died. A weak pointer changes how the whole
   program is compiled, so most programs ask for the live size. *)
let by_size = {|
let live () = Gc.full_major (); (Gc.stat ()).live_words
let live_before = ref 0
let[@inline never] large () =
  live_before := live (); Array.init 200 (fun _ -> Array.make 250 0)
let is_alive () = live () - !live_before > 30_000
|}

let by_weak_pointer = {|
let watched = Weak.create 1
let[@inline never] large () = let made = Array.make 9 [| 0 |] in Weak.set watched 0 (Some made); made
let is_alive () = Gc.full_major (); Weak.check watched 0
|}

(* The interpreter holds a variable to the end of its scope, so it prints what the others must. *)
let lifetimes = {|
let is_reference = Sys.getenv_opt "REFERENCE" <> None
let[@inline never] gone () =
  show_string (if is_reference || not (is_alive ()) then "gone" else "LEAK")
let[@inline never] held () = show_string (if is_reference || is_alive () then "held" else "LOST")
|}

(* With a handler of signals in the program, every function and loop polls. *)
let polling = "let () = Sys.set_signal Sys.sigusr1 (Sys.Signal_handle ignore)\n"

(* ocamlopt 4.13 crashes on a ref that it has made a variable, in the operand of a constructor. *)
let for_ocamlopt = "let[@inline never] ref content = ref content\n"

let no_effects = "let ask n = n + 1\n"

let effects = {|
type _ Effect.t += Ask : int -> int Effect.t | Weigh : float -> float Effect.t
let ask n = try Effect.perform (Ask n) with Effect.Unhandled _ -> n + 1
let weigh x = try Effect.perform (Weigh x) with Effect.Unhandled _ -> x
let may_clone () = incr clones; !clones <= 4
|}
