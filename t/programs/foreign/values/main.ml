(* Every kind of value crosses to C and back, boxed, unboxed and untagged. *)
type flag = Read | Write | Execute
type shape = Dot | Circle of float | Box of { width : int; label : string }
type point = { x : float; y : float }

external describe : shape -> string = "test_describe"
external range : int -> int list = "test_range"
external halve : int -> int option = "test_halve"
external swap : point -> point = "test_swap"
external scaled : float array -> float -> float array = "test_scaled"
external words : unit -> string array = "test_words"
external widen : int32 -> int64 -> nativeint -> int32 * int64 * nativeint = "test_widen"
external mask : flag list -> int = "test_mask"
external colour : bool -> [ `Red | `Ultramarine_blue ] = "test_colour"
external shout : bytes -> unit = "test_shout" [@@noalloc]
external seven : int -> int -> int -> int -> int -> string -> float -> string = "unused" "test_seven"

external mixed : (int[@untagged]) -> (float[@unboxed]) -> string -> (int32[@unboxed]) -> (int64[@unboxed])
  = "unused" "test_mixed" [@@noalloc]

external negate : (int[@untagged]) -> (int[@untagged]) = "unused" "test_negate"
external fill : 'a array -> int -> unit = "test_fill"

let () =
  List.iter (fun s -> print_endline (describe s)) [ Dot; Circle 1.5; Box { width = -3; label = "lid" } ];
  Printf.printf "%d\n" (List.fold_left ( + ) 0 (range 2000));
  List.iter (fun n -> print_endline (Option.fold ~none:"odd" ~some:string_of_int (halve n))) [ -8; 7 ];
  let p = swap { x = 1.; y = -2. } in
  Printf.printf "%g %g\n" p.x p.y;
  Array.iter (Printf.printf "%g ") (scaled [| 1.; 2.5 |] 4.);
  Printf.printf "%b %s\n" (scaled [||] 1. = [||]) (String.concat "+" (Array.to_list (words ())));
  let a, b, c = widen (-5l) Int64.max_int (-1n) in
  Printf.printf "%ld %Ld %nd %b\n" a b c (a = -6l);
  Printf.printf "%d %d\n" (mask [ Read; Execute ]) (mask [ Write ]);
  Printf.printf "%b %b\n" (colour true = `Red) (colour false = `Ultramarine_blue);
  let text = Bytes.of_string "quiet" in
  shout text;
  print_endline (Bytes.to_string text);
  print_endline (List.hd (List.map (seven 1 2 3 4 5 "six") [ 7.5 ]));
  Printf.printf "%Ld %d\n" (mixed (-2) 0.5 "four" (-7l)) (List.hd (List.map negate [ max_int ]));
  let old = Array.make 300 "" in
  Gc.full_major ();
  fill old 300;
  Gc.full_major ();
  print_endline (old.(0) ^ old.(299))

open Bigarray

external row_sums : (int, int16_signed_elt, c_layout) Array2.t -> (float, float64_elt, c_layout) Array1.t
  = "test_row_sums"

let () =
  let matrix = Array2.of_array int16_signed c_layout [| [| 1; 2 |]; [| 30; -400 |]; [| 5; 6 |] |] in
  let sums = row_sums (Array2.sub_left matrix 1 2) in
  Printf.printf "%d: %g %g\n" (Array1.dim sums) sums.{0} sums.{1}
