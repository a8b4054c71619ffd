(* Exceptions in both directions, callbacks across collections, global roots and custom blocks. *)
exception Plain
exception Pair of int * string

type counter

external fail : int -> unit = "test_fail"
external attempt : (unit -> 'a) -> ('a, exn) result = "test_attempt"
external call : (int -> 'a) -> int -> 'a = "test_call"
external call_eight : (int -> int -> int -> int -> int -> int -> int -> string -> 'a) -> 'a = "test_call_eight"
external keep : string list -> unit = "test_keep"
external kept : unit -> string list = "test_kept"
external counter : int -> counter = "test_counter"
external finalised : unit -> int = "test_finalised"

let churn () =
  Gc.minor ();
  ignore (Sys.opaque_identity (List.init 100 string_of_int))

let name = function
  | Plain -> "Plain"
  | Pair (n, s) -> Printf.sprintf "Pair %d %s" n s
  | other -> Printexc.to_string other

let () =
  Callback.register_exception "plain" Plain;
  Callback.register_exception "pair" (Pair (0, ""));
  for kind = 0 to 6 do
    try fail kind with e -> print_endline (name e)
  done;
  List.iter
    (fun f -> print_endline (match attempt f with Ok s -> s | Error e -> name e))
    [ (fun () -> churn (); String.make 3 'k');
      (fun () -> churn (); raise (Pair (1, String.make 2 'z')));
      (fun () -> call (fun n -> fail n; "") 2) ];
  let rec nest n = if n = 0 then (churn (); []) else string_of_int n :: call nest (n - 1) in
  print_endline (List.nth (nest 200) 150);
  let rec sum n = if n = 0 then 0 else n + sum (n - 1) in
  Printf.printf "%d\n" (call sum 3000);
  print_endline (call_eight (fun a b -> churn (); fun c d e f g -> churn (); fun s -> s ^ string_of_int (a + b + c + d + e + f + g)));
  keep [ String.make 1 'a' ];
  Gc.full_major ();
  keep (String.make 2 'b' :: kept ());
  churn ();
  Gc.full_major ();
  print_endline (String.concat " " (kept ()));
  let one = counter 1 and two = counter 2 in
  Printf.printf "%b %b %b\n" (one < two) ([ one ] = [ counter 1 ]) (Hashtbl.hash two = Hashtbl.hash (counter 2));
  for i = 1 to 1000 do
    ignore (Sys.opaque_identity (counter i))
  done;
  Gc.full_major ();
  Printf.printf "%b %d\n" (finalised () > 900) (compare two one)
