(* How long a value lives. Each scheme makes one large array with [large], and then says with [gone]
   or [held] what ocamlopt's binary does with it. Its only child is a number, which comes first. *)

open Types
open Scheme

(* A value [h] that holds the array and the number [n]. *)
type holder = {
  make : string;
  number : string -> string; (* reads the number, and not the array *)
  size : string -> string; (* reads the array *)
}

let rec holder depth =
  let inner =
    if depth = 0 then
      { make = "(large (), n)"; number = sprintf "(snd %s)";
        size = sprintf "(Array.length (fst %s))" }
    else holder (depth - 1)
  in
  let around make opening =
    let through read h = read (sprintf opening h) in
    { make = sprintf make inner.make; number = through inner.number; size = through inner.size }
  in
  Dice.one_of
    [ inner; inner; around "(n, %s)" "(snd %s)"; around "(Some %s)" "(Option.get %s)";
      around "[ %s ]" "(List.hd %s)"; around "(ref %s)" "(! %s)"; around "[| %s |]" "(first %s)";
      around "{ boxed = %s; other = n }" "(%s.boxed)";
      { make =
          sprintf "(let h = %s in fun whole -> if whole then %s else %s)" inner.make
            (inner.size "h") (inner.number "h");
        number = sprintf "(%s false)"; size = sprintf "(%s true)" } ]

(* The body sees [n]. It runs in place, or in a function that is called twice. *)
let placed body =
  let text =
    if Dice.chance 2 then body
    else sprintf "let%s run n = %s in run n; run (n + 1)" (inlining ()) body
  in
  closed ("let n = Sys.opaque_identity $0 in " ^ text) [ Int ]

let dropping () =
  let { make; number; size } = holder (Random.int 3) in
  let number = number "h" and size = size "h" in
  let gone = Dice.one_of [ "gone ()"; "gone ()"; "for _ = 1 to 2 do gone () done" ] in
  let dropped =
    Dice.one_of
      [ sprintf "let m = %s in tick %s; %s; show_int m" number size gone;
        sprintf "let m = %s in %s; show_int m" size gone;
        sprintf "let%s peek () = tick %s in peek (); peek (); %s" (inlining ()) size gone;
        sprintf "far (fun () -> tick %s) (); %s" size gone;
        sprintf "let rec again i = if i > 0 then (again (i - 1); tick %s) in again 2; %s" size gone;
        sprintf
          "let[@inline] finish h m = \
           let rec again i = if i > 0 then (%s; again (i - 1)) in tick %s; again 1; show_int m in \
           if far id n = n then far (fun () -> finish h n) () else finish h 0"
          gone size;
        sprintf "let cell = ref [] in far (fun () -> cell := [ h ]) (); \
                 List.iter (fun h -> tick %s) (far ( ! ) cell); %s" size gone;
        sprintf
          "let cells = ref (ref None) in let%s renew () = cells := far ref None in \
           !cells := Some h; renew (); %s; renew ()"
          (inlining ()) gone;
        sprintf "if far id n = n then (%s; show_int n) else tick %s" gone size;
        sprintf "(try fail_if (%s > 0); tick %s with Stop -> %s)" size size gone ]
  in
  placed (sprintf "let h = %s in %s" make dropped)

(* Code so long that it is cut into pieces, or has so many variables that its sites share a frame.
   The array is last read in the middle of it, or in a branch that is not taken. *)
let dropping_in_bulk () =
  let { make; size; _ } = holder 0 in
  let count = Dice.one_of [ 60; 190; 270 ] in
  let lines line = String.concat " " (List.init count line) in
  let before = lines (fun i -> sprintf "let x%d = far succ %d in tick 1;" i i) in
  let after = lines (sprintf "tick (far id x%d);") and size = size "h" in
  let rest =
    Dice.one_of
      [ sprintf "tick %s; gone (); %s ()" size after;
        sprintf "if far id n = n then (gone (); %s ()) else (%s tick %s)" after after size;
        sprintf "if far id n <> n then (%s tick %s) else (%s gone ())" after size after ]
  in
  placed (sprintf "let h = %s in %s %s" make before rest)

(* The array is never read, but what holds it is. *)
let holding () =
  let { make; number; _ } = holder (Random.int 3) in
  let read = sprintf "show_int %s" (number "h") in
  let kept =
    Dice.one_of
      [ sprintf "%s; held (); %s" read read;
        sprintf "let%s report () = %s in report (); held (); report ()" (inlining ()) read;
        sprintf "let%s report h = held (); %s in report h; report h" (inlining ()) read;
        sprintf "for _ = 1 to 2 do held (); %s done; %s" read read;
        sprintf "let rec again h i = if i > 0 then (held (); again h (i - 1)) else %s in again h 2"
          read;
        sprintf "List.iter (fun () -> held (); %s) [ (); () ]" read ]
  in
  placed (sprintf "let h = %s in %s" make kept)

(* Each takes whole collections, so none stands in a loop. Only a program with weak references is
   promised that a value lives as long as under ocamlopt. *)
let heavy ~sees_deaths =
  [ dropping; dropping ]
  @ (if Dice.chance 8 then [ dropping_in_bulk ] else [])
  @ if sees_deaths then [ holding; holding; holding ] else []
