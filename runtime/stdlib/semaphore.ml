(* A semaphore is a word that holds its permits. *)

open Internal_thread

(* False if there are [most] already. *)
let rec add_permit ~most semaphore =
  let permits = Atomic.get (cell semaphore) in
  if permits = most then false
  else if Atomic.compare_and_set (cell semaphore) permits (permits + 1) then (wake_one semaphore; true)
  else add_permit ~most semaphore

module Counting = struct
  type t = word

  let make permits =
    if permits < 0 then invalid_arg "Semaphore.Counting.init: wrong initial value";
    word permits

  let get_value semaphore = Atomic.get (cell semaphore)

  let release semaphore =
    if not (add_permit ~most:max_int semaphore) then
      raise (Sys_error "Semaphore.Counting.release: overflow")

  let rec try_acquire semaphore =
    let permits = get_value semaphore in
    permits > 0
    && (Atomic.compare_and_set (cell semaphore) permits (permits - 1) || try_acquire semaphore)

  let acquire semaphore =
    while not (try_acquire semaphore) do
      sleep ~caller:"Semaphore.acquire" semaphore 0
    done
end

module Binary = struct
  include Counting

  let make is_available = make (Bool.to_int is_available)
  let release semaphore = ignore (add_permit ~most:1 semaphore)
end
