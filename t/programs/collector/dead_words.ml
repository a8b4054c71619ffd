(* A value that has passed through the runtime is not kept by a word that it left behind there. *)
open Effect
open Effect.Deep

type _ t += Pause : unit t | Carry : int ref -> unit t

let watched : int ref Weak.t = Weak.create 1

(* The minor collection makes the value old, so that a stale word would go on pointing to it. *)
let[@inline never] after name use =
  let[@inline never] run () =
    let subject = Sys.opaque_identity (ref 1) in
    Weak.set watched 0 (Some subject);
    Gc.minor ();
    use subject
  in
  run ();
  Gc.full_major ();
  Printf.printf "%s: %s\n" name (if Weak.check watched 0 then "kept" else "gone")

let six = Sys.opaque_identity (fun a b c d e last -> a + b + c + d + e + !last)
let two = Sys.opaque_identity (fun first last -> first + !last)
let parked : (unit, unit) continuation Queue.t = Queue.create ()

let park body =
  match body () with () -> () | effect Pause, k -> Queue.add k parked

let[@inline never] rec descend depth subject =
  if depth = 0 then (perform Pause; !subject) else descend (depth - 1) subject + !subject

exception Carried of int ref

let () =
  after "a late argument" (fun subject -> ignore (Sys.opaque_identity (six 1 2 3 4 5 subject)));
  after "the argument of a partial application" (fun subject ->
      ignore (Sys.opaque_identity (Sys.opaque_identity (two 1) subject)));
  List.iter
    (fun depth ->
      after (Printf.sprintf "%d frames that a suspended fiber has left" depth) (fun subject ->
          let box = ref (Some subject) in
          let[@inline never] take () = let held = Option.get !box in box := None; held in
          park (fun () -> ignore (Sys.opaque_identity (descend depth (take ()))); perform Pause);
          continue (Queue.pop parked) ());
      continue (Queue.pop parked) ())
    [ 2; 1000 ];
  after "an effect" (fun subject ->
      try perform (Carry subject) with effect Carry _, k -> Gc.minor (); continue k ());
  after "an exception" (fun subject ->
      try Sys.opaque_identity raise (Carried subject) with Carried _ -> Gc.minor ())
