(* The library's record of each thread. The primitives are in runtime/threads. *)

type word = { mutable number : int; key : int }

type domain = {
  id : int;
  index : int;
  mutable locals : Obj.t option array;
  mutable last_actions : (unit -> unit) list;
}

type t = { number : int; domain : domain; has_ended : word }

external cell : word -> int Atomic.t = "%identity"
external sleep_while : word -> int -> int -> bool = "%thread_sleep"
external wake : int -> int -> unit = "%thread_wake"
external enable_with : t -> bool -> unit = "%threads_enable"
external own_record : t -> t = "%thread_self"
external set_own_record : t -> unit = "%thread_set_self"
external is_absent : t -> bool = "%is_int"
external is_wasm : unit -> bool = "%is_wasm"

let main =
  let domain = { id = 0; index = 0; locals = [||]; last_actions = [] } in
  { number = 0; domain; has_ended = { number = 0; key = 0 } }

type turn = { mutable holder : t; mutable wait_until : (unit -> bool) -> bool }

let turn = { holder = main; wait_until = (fun is_ready -> is_ready ()) }

(* Sleeping *)

let last_key = Atomic.make 0

let word number : word = { number; key = Atomic.fetch_and_add last_key 1 + 1 }

let sleep ~caller word seen =
  let is_woken =
    if is_wasm () then turn.wait_until (fun () -> Atomic.get (cell word) <> seen)
    else Internal_atomic.has_threads () && sleep_while word seen word.key
  in
  if not is_woken then raise (Sys_error (caller ^ ": Resource deadlock avoided"))

let wake_one word = if Internal_atomic.has_threads () then wake word.key 1
let wake_all word = if Internal_atomic.has_threads () then wake word.key max_int

(* Threads *)

let last_number = Atomic.make 0
let make domain = { number = Atomic.fetch_and_add last_number 1 + 1; domain; has_ended = word 0 }

(* A thread that C code has made belongs to the main domain. *)
let[@inline never] adopt () =
  let thread = make main.domain in
  set_own_record thread;
  thread

let[@inline] self () =
  if is_wasm () then turn.holder
  else if Internal_atomic.has_threads () then
    let thread = own_record main in
    if is_absent thread then adopt () else thread
  else main

let enable ~admits_c_threads = enable_with main admits_c_threads

let announce_end () =
  let { has_ended; _ } = self () in
  Atomic.set (cell has_ended) 1;
  wake_all has_ended

let start primitive domain body =
  let thread = make domain in
  match primitive thread (fun () -> body (); announce_end ()) with
  | None -> Ok thread
  | Some reason -> Error reason

let join ~caller thread =
  while Atomic.get (cell thread.has_ended) = 0 do
    sleep ~caller thread.has_ended 0
  done
