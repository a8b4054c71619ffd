(* Multicont and Control. OCaml 4.13 has no effects, so each result stands beside its expression. *)
open Effect
type _ Effect.t += Pick : int Effect.t | Other : int Effect.t

let check name expected actual = Printf.printf "%s: %s\n" name (if expected = actual then "ok" else "WRONG")
let used f = try ignore (f ()); false with Continuation_already_resumed -> true

let deep () =
  let open Multicont.Deep in
  check "resume and abort" [ 11; 21; -1; 31; 1 ]
    (match try 1 + perform Pick with Exit -> -1 with
     | n -> [ n ]
     | effect Pick, k ->
         let r = promote k in
         resume r 10 @ resume r 20 @ abort r Exit @ Deep.continue (demote r) 30
         @ [ Bool.to_int (used (fun () -> Deep.continue k 0)) ]);
  let ran = ref false in
  check "drop runs nothing" (true, true, false)
    (match Fun.protect ~finally:(fun () -> ran := true) (fun () -> perform Pick) with
     | _ -> (false, false, false)
     | effect Pick, k ->
         drop_continuation k;
         (used (fun () -> Deep.continue k 0), used (fun () -> clone_continuation k), !ran));
  check "inner handlers are cloned too" [ 106; 107 ]
    (match try let a = perform Pick in a + perform Other with effect Other, k -> 100 + Deep.continue k 5 with
     | n -> [ n ]
     | effect Pick, k -> List.concat_map (resume (promote k)) [ 1; 2 ]);
  let log = Buffer.create 8 in
  (try for i = 1 to 2 do let n = perform Pick in Printf.bprintf log "%d%d " i n done
   with effect Pick, k -> List.iter (resume (promote k)) [ 7; 8 ]);
  check "a loop's counter is copied" "17 27 28 18 27 28 " (Buffer.contents log)

let shallow () =
  let open Multicont.Shallow in
  let last : (int, int list) Shallow.handler = { retc = (fun n -> [ n ]); exnc = (fun _ -> []); effc = (fun _ -> None) } in
  let effc (type c) (e : c t) : ((c, int) Shallow.continuation -> int list) option =
    match e with
    | Pick -> Some (fun k ->
        let r = promote k in
        resume_with r 1 last @ abort_with r Exit last @ Shallow.continue_with (demote r) 2 last)
    | _ -> None in
  check "shallow" [ 53; 56 ]
    (try Shallow.continue_with (Shallow.fiber (fun n -> let a = perform Pick in (n * a) + perform Other)) 3 { last with effc }
     with effect Other, k -> Deep.continue k 50)

let control () =
  let open Control in
  check "shift twice" 42 (reset (fun p -> 1 + shift p (fun k -> k (k 40))));
  check "shift discards" 7 (reset (fun p -> 1 + shift p (fun _ -> 7)));
  check "shift inside shift" [ 1; 2 ] (reset (fun p -> 3 :: shift p (fun _ -> 0 :: shift p (fun _ -> [ 1; 2 ]))));
  check "outer prompt" "<5><6>"
    (reset (fun outer -> Printf.sprintf "<%d>" (reset (fun _ -> 1 + shift outer (fun k -> k 4 ^ k 5)))));
  check "throw" 42 (reset (fun p -> 1 + callcc p (fun k -> 2 * throw k 41)));
  check "callcc returns" 3 (reset (fun p -> 1 + callcc p (fun _ -> 2)));
  check "callcc keeps handlers" 9 (reset (fun p -> try callcc p (fun _ -> raise Exit) with Exit -> 9));
  check "re-entry" 100_000
    (reset (fun p ->
         let again = ref None in
         let n = callcc p (fun k -> again := Some k; 0) in
         if n < 100_000 then throw (Option.get !again) (n + 1) else n));
  let escaped = ref None in
  reset (fun p -> escaped := Some p);
  check "outside its reset" true (try shift (Option.get !escaped) (fun _ -> ()) with Unhandled _ -> true)

let () = deep (); shallow (); control ()
