(* Random graphs of tasks give one result under any schedule. Each task is an effect handler's
   computation, which any domain may resume. The arguments are a seed, the tasks and the domains. *)

let argument n default = if Array.length Sys.argv > n then int_of_string Sys.argv.(n) else default

module Ints = Map.Make (Int)

type _ Effect.t += Result_of : int -> string Ints.t Effect.t | Yield : unit Effect.t

let rec depth n = if n = 0 then (Effect.perform Yield; 0) else 1 + depth (n - 1)

(* A task is a function of its number, and reads the results of earlier ones. *)
let task seed number =
  let random = Random.State.make [| seed; number |] in
  let pick = Random.State.int random in
  let step map _ =
    let earlier () = if number = 0 then map else Effect.perform (Result_of (pick number)) in
    match pick 7 with
    | 0 -> Ints.union (fun _ a b -> Some (Digest.to_hex (Digest.string (a ^ b)))) map (earlier ())
    | 1 -> Ints.add (pick 20) (Printf.sprintf "%d %g" (depth (pick 300)) (float (pick 99) /. 7.)) map
    | 2 -> Marshal.from_string (Marshal.to_string map []) 0
    | 3 -> (try ignore (earlier ()); raise Exit with Exit -> Ints.remove (pick 20) map)
    | 4 ->
        let large = Array.make (1 + pick 40_000) "" in
        large.(0) <- string_of_int (pick 1000);
        Effect.perform Yield;
        Ints.add (pick 20) large.(0) map
    | 5 -> Ints.map (Str.global_replace (Str.regexp "\\([0-4]\\)[a-c]") "\\1") map
    | _ -> if pick 40 = 0 then Gc.major (); earlier ()
  in
  List.fold_left step Ints.empty (List.init 6 Fun.id)

let run ~seed ~tasks ~domains =
  let mutex = Mutex.create () and changed = Condition.create () in
  let ready : (unit -> unit) Queue.t = Queue.create () in
  let results = Array.make tasks None and waiting = Array.make tasks [] and left = ref tasks in
  let locked change = Mutex.protect mutex (fun () -> change (); Condition.broadcast changed) in
  let start number () =
    match task seed number with
    | result ->
        locked (fun () ->
            results.(number) <- Some result;
            List.iter (fun resume -> Queue.add resume ready) waiting.(number);
            decr left)
    | effect Yield, k -> locked (fun () -> Queue.add (Effect.Deep.continue k) ready)
    | effect Result_of other, k ->
        let resume () = Effect.Deep.continue k (Option.get results.(other)) in
        locked (fun () ->
            if results.(other) = None then waiting.(other) <- resume :: waiting.(other)
            else Queue.add resume ready)
  in
  let rec work () =
    let next () =
      while Queue.is_empty ready && !left > 0 do Condition.wait changed mutex done;
      Queue.take_opt ready
    in
    match Mutex.protect mutex next with Some resume -> resume (); work () | None -> ()
  in
  for number = tasks - 1 downto 0 do Queue.add (start number) ready done;
  let others = List.init (domains - 1) (fun _ -> Domain.spawn work) in
  work ();
  List.iter Domain.join others;
  Array.map (fun result -> Ints.bindings (Option.get result)) results

let () =
  let run = run ~seed:(argument 1 1) ~tasks:(argument 2 12) in
  let alone = run ~domains:1 in
  Printf.printf "%b %b\n" (Array.exists (( <> ) []) alone) (run ~domains:(argument 3 3) = alone)
