(* Effect handlers that nest, keep their continuations or use them wrongly. Each scheme prints what
   it computes, and has type unit. The first hole is the code under the handler. *)

open Types
open Scheme

(* The continuation is resumed after its handler has returned, and after collections. *)
let scheduler () =
  let item = allocated () in
  { binds = [ ('n', Int) ];
    text =
      sprintf
        "let waiting = Queue.create () in \
         let spawn &n = match (let held = renewed $0 in tick (ask &n); %s held; tick (ask 2)) with \
         () -> tick 3 | exception exn -> show_exn exn \
         | effect Ask n, k -> Queue.add (fun () -> Effect.Deep.continue k (n + $1)) waiting in \
         spawn 1; spawn 2; \
         while not (Queue.is_empty waiting) do %s; Queue.take waiting () done"
        (printer item) (Dice.one_of [ "collect ()"; "collect_all ()"; "()" ]);
    holes = [ ("n", item); ("n", Int) ] }

(* An effect passes the inner handler, or that handler performs one of its own. *)
let nesting () =
  let inner =
    Dice.one_of
      [ "Weigh x, k -> Effect.Deep.continue k (x +. float (ask 4))";
        "Ask &n, k when &n land 1 = 0 -> Effect.Deep.continue k (ask $1)";
        "Ask &n, k -> if $2 then Effect.Deep.continue k $1 else Effect.Deep.continue k (ask &n)";
        "Ask &n, k -> fail_if $2; Effect.Deep.continue k $1" ]
  in
  let outer =
    Dice.one_of
      [ "Effect.Deep.continue k $3"; "collect (); Effect.Deep.continue k (List.length [ &n; $3 ])";
        "let x = Effect.Deep.continue k $3 in x +. float &n";
        "Effect.Deep.discontinue k (Code $3)" ]
  in
  { binds = [ ('n', Int) ];
    text =
      sprintf
        "show_float (try (try let x = $0 in let a = ask 1 in let y = weigh x in \
         y +. float (a + ask 2) with Code n -> float n | effect %s) with effect Ask &n, k -> %s)"
        inner outer;
    holes = [ ("", Float); ("n", Int); ("n", Bool); ("n", Int) ] }

let shallow () =
  { binds = [ ('n', Int) ];
    text =
      "let rec run : type a. int -> (a, int) Effect.Shallow.continuation -> a -> int = \
       fun &n k v -> Effect.Shallow.continue_with k v { retc = (fun r -> r + &n); exnc = raise; \
       effc = fun (type b) (e : b Effect.t) -> match e with \
       Ask m -> Some (fun (k : (b, _) Effect.Shallow.continuation) -> run (&n + 1) k (m + $1)) \
       | _ -> None } in \
       show_int (run 0 (Effect.Shallow.fiber (fun () -> let a = ask $0 in a * ask 3)) ())";
    holes = [ ("", Int); ("n", Int) ] }

let resuming_twice () =
  closed
    "show_int (try ask $0 with effect Ask n, k -> \
     tick (Effect.Deep.continue k n); Effect.Deep.continue k $1)"
    [ Int; Int ]

let all = [ scheduler; scheduler; nesting; nesting; nesting; shallow; resuming_twice ]

(* Clones wait through a collection, as the only holders of what their frames hold. *)
let waiting_clones () =
  let item = allocated () in
  closed
    (sprintf
       "let seed = $0 in let clones = ref [] in \
        (try let held = renewed seed in tick (ask 1); %s held with effect Ask _, k -> \
        for _ = 1 to %d do clones := Multicont.Deep.clone_continuation k :: !clones done); \
        %s; List.iter (fun k -> Effect.Deep.continue k $1) !clones"
       (printer item) (Dice.between 1 4) (Dice.one_of [ "collect ()"; "collect_all ()" ]))
    [ item; Int ]

(* An effect goes out through a long chain of handlers, each of which passes it on in some way. *)
let chain () =
  let passing () =
    Dice.one_of
      [ "Weigh x, k -> Effect.Deep.continue k x";
        "Ask m, k when m = min_int -> Effect.Deep.continue k 0";
        "Ask m, k -> Effect.Deep.continue k (ask (m + 1))";
        "Ask m, k -> Effect.Deep.continue k (Effect.perform (Ask m) + 1)";
        "Ask m, k -> let answer = ask m in 1 + Effect.Deep.continue k answer" ]
  in
  let even = passing () in
  closed
    (sprintf
       "let seed = $0 land 255 in let rec nest n = if n = 0 then ask seed + ask 2 \
        else if n land 1 = 0 then (try nest (n - 1) with effect %s) \
        else (try 1 + nest (n - 1) with effect %s) in \
        show_int (try nest %d with effect Ask m, k -> %s)"
       even
       (if Dice.chance 2 then even else passing ())
       (if Dice.chance 8 then 30_000 else Dice.between 2 1500)
       (Dice.one_of
          [ "Effect.Deep.continue k m"; "collect (); Effect.Deep.continue k (m * 3)";
            "Effect.Deep.discontinue k (Code m)" ]))
    [ Int ]

let heavy (language : Context.language) = if language = Plain then [] else [ chain ]

let available : Context.language -> _ = function
  | Plain -> []
  | Effects -> all
  | Cloning -> waiting_clones :: all
