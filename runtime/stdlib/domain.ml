(* Spawning and joining domains. Each starts as one thread. *)

type id = int
type 'a t = { thread : Internal_thread.t; outcome : ('a, exn) result ref }

external start : Internal_thread.t -> (unit -> unit) -> string option = "%domain_start"
external recommended_domain_count : unit -> int = "%domain_cores"
external yield : unit -> unit = "%thread_yield"

let get_id domain = domain.thread.domain.id
let self () = (Internal_domain.current ()).id
let self_index () = (Internal_domain.current ()).index
let is_main_domain = Internal_domain.is_main

let cpu_relax () =
  if Internal_thread.is_wasm () then Internal_turns.yield ()
  else if Internal_atomic.has_threads () then yield ()

let at_exit = Internal_domain.at_exit
let spawned = Atomic.make 0
let preparations = Queue.create ()

let before_first_spawn action =
  if Atomic.get spawned > 0 then invalid_arg "first domain already spawned";
  Queue.add action preparations

(* The index of a domain that has ended is used again. *)
let highest_index = Atomic.make 0
let free_indices : int list Atomic.t = Atomic.make []
let free_index index = Internal_atomic.update free_indices (fun others -> index :: others)

let rec take_index () =
  match Atomic.get free_indices with
  | [] -> Atomic.fetch_and_add highest_index 1 + 1
  | index :: others as all ->
      if Atomic.compare_and_set free_indices all others then index else take_index ()

let attempt action = try Ok (action ()) with failure -> Error failure

(* The primitive is called in WebAssembly too, where it fails: it is what gives a program domains. *)
let start thread run =
  match start thread run with
  | Some _ when Internal_thread.is_wasm () -> Internal_turns.start thread run; None
  | failure -> failure

let spawn body =
  Internal_thread.enable ~admits_c_threads:false;
  let id = Atomic.fetch_and_add spawned 1 + 1 in
  while id = 1 && not (Queue.is_empty preparations) do
    Queue.take preparations ()
  done;
  let own = Internal_domain.child ~id ~index:(take_index ()) and outcome = ref (Error Exit) in
  let live () =
    let result = attempt body in
    let ending = attempt (fun () -> Internal_domain.run_last_actions own) in
    outcome := (match (result, ending) with Ok _, Error failure -> Error failure | _ -> result);
    own.locals <- [||];
    free_index own.index
  in
  match Internal_thread.start start own live with
  | Ok thread -> { thread; outcome }
  | Error _ ->
      free_index own.index;
      failwith "failed to allocate domain"

let join domain =
  Internal_thread.join ~caller:"Domain.join" domain.thread;
  match !(domain.outcome) with Ok result -> result | Error failure -> raise failure

module DLS = Internal_domain
