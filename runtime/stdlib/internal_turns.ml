(* Each further domain runs under an effect handler, and gives up its turn by performing [Wait]. The
   main domain has no handler. Whenever it waits, it gives the others their turns. *)

open Internal_thread

type _ Effect.t += Wait : (unit -> bool) -> unit Effect.t
type waiter = { thread : t; is_ready : unit -> bool; resume : unit -> unit }

let waiters = Queue.create ()
let always () = true

(* Gives a turn to each that is ready. False if none was. *)
let go_round () =
  let has_run = ref false in
  for _ = 1 to Queue.length waiters do
    let waiter = Queue.take waiters in
    if waiter.is_ready () then begin
      has_run := true;
      turn.holder <- waiter.thread;
      waiter.resume ();
      turn.holder <- main
    end
    else Queue.add waiter waiters
  done;
  !has_run

let rec wait_until is_ready =
  if turn.holder == main then is_ready () || (go_round () && wait_until is_ready)
  else begin
    Effect.perform (Wait is_ready);
    true
  end

let yield () = if turn.holder == main then ignore (go_round ()) else Effect.perform (Wait always)

(* No effect passes from one domain to another. *)
let start thread body =
  let open Effect.Deep in
  let effc (type a) (performed : a Effect.t) =
    Some
      (fun (rest : (a, unit) continuation) ->
        match performed with
        | Wait is_ready -> Queue.add { thread; is_ready; resume = (fun () -> continue rest ()) } waiters
        | _ -> discontinue rest (Effect.Unhandled performed))
  in
  turn.wait_until <- wait_until;
  Queue.add { thread; is_ready = always; resume = (fun () -> try_with body () { effc }) } waiters
