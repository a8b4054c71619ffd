open Effect
type _ Effect.t += Tick : unit t | Tock : unit t
let work () = for _ = 1 to 50_000 do perform Tick; perform Tock done
let rec shallow : type a. (a, unit) Shallow.continuation -> a -> unit = fun k v ->
  Shallow.continue_with k v { retc = ignore; exnc = raise; effc = fun (type b) (e : b t) ->
    match e with Tick -> Some (fun (k : (b, _) Shallow.continuation) -> shallow k ()) | _ -> None }
let () =
  (try shallow (Shallow.fiber work) () with effect Tock, k -> Deep.continue k ());
  print_string "done"
