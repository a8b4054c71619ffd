(* Cooperative threads that talk over channels. *)

open Effect.Deep

type _ Effect.t +=
  | Fork : (unit -> unit) -> unit Effect.t
  | Suspend : (('a -> unit) -> unit) -> 'a Effect.t (* hands over the function that wakes it *)

let fork task = Effect.perform (Fork task)
let suspend register = Effect.perform (Suspend register)
let yield () = suspend (fun wake -> wake ())

let run main =
  let ready = Queue.create () in
  let rec start task =
    match task () with
    | () -> ()
    | effect Fork child, k ->
        Queue.push (fun () -> start child) ready;
        continue k ()
    | effect Suspend register, k ->
        register (fun answer -> Queue.push (fun () -> continue k answer) ready)
  in
  start main;
  while not (Queue.is_empty ready) do
    Queue.pop ready ()
  done

type 'a channel = { items : 'a Queue.t; readers : ('a -> unit) Queue.t }

let channel () = { items = Queue.create (); readers = Queue.create () }

let send channel item =
  match Queue.take_opt channel.readers with
  | Some wake -> wake item
  | None -> Queue.push item channel.items

let receive channel =
  match Queue.take_opt channel.items with
  | Some item -> item
  | None -> suspend (fun wake -> Queue.push wake channel.readers)

let () =
  run (fun () ->
      let results = channel () in
      let worker name () =
        for job = 1 to 3 do
          send results (Printf.sprintf "%s finished job %d" name job);
          yield ()
        done
      in
      fork (worker "ada");
      fork (worker "grace");
      for _ = 1 to 6 do
        print_endline (receive results)
      done)
