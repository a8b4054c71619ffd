(* When the default of an optional parameter is evaluated: before any later pattern is matched, and
   at a partial application unless the patterns so far are trivial. *)
type record = { field : int }
type one = One of int
type (_, _) equal = Refl : ('a, 'a) equal

module type Signal = sig exception Raised of int end
module Signal = struct exception Raised of int end

let default () = print_string "default "

let stages name f first second =
  print_string (name ^ ": ");
  (try
     let rest = f first in
     print_string "partial ";
     ignore (rest second)
   with Match_failure _ -> print_string "no match");
  print_newline ()

let variable ?(x = default ()) _y _z = x
let unit ?(x = default ()) () _z = x
let tuple ?(x = default ()) (_a, _) _z = x
let alias ?(x = default ()) (_ as _y) _z = x
let record ?(x = default ()) { field = _field } _z = x
let constructor ?(x = default ()) (One _) _z = x
let refutable ?(x = default ()) (Some _) _z = x [@@warning "-8"]
let last ?(x = default ()) _y (Some _) = x [@@warning "-8"]
let forcing ?(x = default ()) (lazy ()) _z = x
let two ?(x = default ()) ?y:(_, _ = (default (), 0)) _w _z = x
let own ?x:(() = default ()) z = z
let annotated ?(x = default ()) (_y : int) _z = x
let wildcard ?(x = default ()) (_ : int) _z = x
let opening ?(x = default ()) _y = let open List in fun _z -> x [@@warning "-33"]
let unpacking ?x:((module S : Signal) = (default (); (module Signal : Signal))) _y _z = S.Raised 0

let () =
  stages "variable" (fun a -> variable a) 0 0;
  stages "unit" (fun a -> unit a) () 0;
  stages "tuple" (fun a -> tuple a) (0, 0) 0;
  stages "alias" (fun a -> alias a) 0 0;
  stages "record" (fun a -> record a) { field = 0 } 0;
  stages "constructor" (fun a -> constructor a) (One 0) 0;
  stages "matched" (fun a -> refutable a) (Some 0) 0;
  stages "refuted" (fun a -> refutable a) None 0;
  stages "refuted last" (fun a -> last a) 0 None;
  stages "forcing" (fun a -> forcing a) (lazy (print_string "forced ")) 0;
  stages "two" (fun a -> two a) 0 0;
  stages "annotated" (fun a -> annotated a) 0 0;
  stages "annotated wildcard" (fun a -> wildcard a) 0 0;
  stages "local open" (fun a -> opening a) 0 0;
  stages "own module" (fun a -> unpacking a) 0 0;
  stages "own constructor" (fun x -> own ?x) None 0

(* A later pattern may need the module or the equation that a default provides. *)
let unpacked ?signal:((module S : Signal) = (module Signal : Signal)) (S.Raised n) = n
[@@warning "-8"]

let text (type a) ?proof:((Refl : (a, string) equal) = failwith "no text") ("abc" : a) = 1
[@@warning "-8"]

let[@inline never] real (type a) ?proof:((Refl : (a, float) equal) = failwith "no real") (x : a) =
  int_of_float (x +. 1.)

let attempt f = print_endline (try string_of_int (f ()) with Failure reason -> reason)

let () =
  attempt (fun () -> unpacked (Signal.Raised 3));
  attempt (fun () -> text ~proof:Refl "abc");
  attempt (fun () -> text 3);
  attempt (fun () -> real ~proof:Refl 2.);
  attempt (fun () -> real 3)
