(* A condition is a word that counts the signals. A thread reads it before it frees the mutex, and
   does not sleep if it has changed since, so no signal is lost. *)

open Internal_thread

type t = word

let create () = word 0
let signal condition = Atomic.incr (cell condition); wake_one condition
let broadcast condition = Atomic.incr (cell condition); wake_all condition

let wait condition mutex =
  let signals = Atomic.get (cell condition) in
  (try Mutex.unlock mutex
   with Sys_error _ -> raise (Sys_error "Condition.wait: Operation not permitted"));
  match sleep ~caller:"Condition.wait" condition signals with
  | () -> Mutex.lock mutex
  | exception failure ->
      ignore (Mutex.try_lock mutex);
      raise failure
