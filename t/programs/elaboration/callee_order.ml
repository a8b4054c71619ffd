(* The callee runs before the arguments, unless it is known to take another number of them. *)
let say word value = print_string (word ^ " "); value
let case name (_ : _) = print_endline ("<- " ^ name)
let add a b = a + b
let adder a = print_string "adder "; fun b -> a + b
let rec count a b = if a = 0 then b else count (a - 1) (b + 1)
let three a b c = a + b + c
let partial = three 1
let labelled ~a ~b ~c = a + b + c
let optional ?(a = 0) ~b c = a + b + c
let pair = (add, 0)
let cell = ref add
module M = struct let add a b = a + b end
let hidden = Sys.opaque_identity add

let () =
  case "all" ((print_string "f "; add) (say "a" 1) (say "b" 2));
  case "too few" ((print_string "f "; add) (say "a" 1));
  case "two too few" ((print_string "f "; three) (say "a" 1) (say "b" 2));
  case "too many" ((print_string "f "; adder) (say "a" 1) (say "b" 2));
  case "after let" ((let n = say "f" 1 in fun a b -> a + b + n) (say "a" 1));
  case "recursive" ((print_string "f "; count) (say "a" 1));
  case "already partial" ((print_string "f "; partial) (say "a" 1));
  case "completed" ((print_string "f "; partial) (say "a" 1) (say "b" 2));
  case "in two steps" (((print_string "f "; add) (say "a" 1)) (say "b" 2));
  case "in two steps, too few" (((print_string "f "; three) (say "a" 1)) (say "b" 2));
  case "of a module" ((print_string "f "; M.add) (say "a" 1));
  case "of the library" ((print_string "f "; List.map) (say "a" succ));
  case "of a pair" ((print_string "f "; fst pair) (say "a" 1));
  case "an external" ((print_string "f "; ( + )) (say "a" 1));
  case "a result" ((let g = adder 1 in g) (say "a" 1));
  case "of a reference" ((print_string "f "; !cell) (say "a" 1));
  case "unknown" ((print_string "f "; hidden) (say "a" 1));
  case "unknown, all" ((print_string "f "; hidden) (say "a" 1) (say "b" 2));
  case "a choice" ((if say "f" (hidden 0 0 = 0) then add else count) (say "a" 1));
  case "through |>" (say "a" 1 |> (print_string "f "; add));
  case "through @@" ((print_string "f "; add) @@ say "a" 1);
  case "labels" ((print_string "f "; labelled) ~c:(say "c" 1) ~a:(say "a" 1) ~b:(say "b" 1));
  case "first labels" ((print_string "f "; labelled) ~b:(say "b" 1) ~a:(say "a" 1));
  case "first omitted" ((print_string "f "; labelled) ~c:(say "c" 1) ~b:(say "b" 1));
  case "middle omitted" ((print_string "f "; labelled) ~c:(say "c" 1) ~a:(say "a" 1));
  case "default" ((print_string "f "; optional) (say "c" 1));
  case "optional only" ((print_string "f "; optional) ~a:(say "a" 1));
  case "optional given" ((print_string "f "; optional) ~a:(say "a" 1) (say "c" 1) ~b:(say "b" 1));
  case "method" ((say "o" (object method m a b = a + b end))#m (say "a" 1))
