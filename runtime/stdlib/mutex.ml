(* A mutex is a word that is 0 while it is free. Otherwise it holds twice a number that stands for
   the holder, plus 1 if a thread may be sleeping for it. *)

open Internal_thread

type t = word

let create () = word 0
let[@inline] mine () = 2 * ((self ()).number + 1)
let[@inline] is_mine mutex = Atomic.get (cell mutex) land lnot 1 = mine ()
let try_lock mutex = Atomic.compare_and_set (cell mutex) 0 (mine ())

(* A thread that has slept cannot tell whether others still do. *)
let rec contend mutex =
  match Atomic.get (cell mutex) with
  | 0 -> if not (Atomic.compare_and_set (cell mutex) 0 (mine () + 1)) then contend mutex
  | held ->
      if Atomic.compare_and_set (cell mutex) held (held lor 1) then
        sleep ~caller:"Mutex.lock" mutex (held lor 1);
      contend mutex

(* A holder in another domain is often about to finish. *)
let rec spin mutex tries =
  tries > 0 && ((Atomic.get (cell mutex) = 0 && try_lock mutex) || spin mutex (tries - 1))

let lock mutex =
  if not (try_lock mutex) then
    if is_mine mutex then raise (Sys_error "Mutex.lock: Resource deadlock avoided")
    else if not (Internal_atomic.has_domains () && spin mutex 200) then contend mutex

let unlock mutex =
  if not (is_mine mutex) then raise (Sys_error "Mutex.unlock: Operation not permitted");
  if Atomic.exchange (cell mutex) 0 land 1 = 1 then wake_one mutex

let protect mutex work =
  lock mutex;
  match work () with
  | result -> unlock mutex; result
  | exception failure -> unlock mutex; raise failure
