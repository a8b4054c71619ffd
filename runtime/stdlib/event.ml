(* A thread that must wait leaves an offer on the channel of each of its alternatives. A partner
   that takes one decides the thread's choice. One mutex guards all channels. *)

type waiter = { mutable choice : int; decided : Condition.t }
type 'a offer = { waiter : waiter; alternative : int; mutable content : 'a option }
type 'a channel = { senders : 'a offer Queue.t; receivers : 'a offer Queue.t }

(* The functions of [wrap_abort] are told apart by their cells. *)
type abort = (unit -> unit) ref

(* Both functions are called under the mutex. What they give makes the result, outside it. *)
type 'a alternative = {
  attempt : unit -> (unit -> 'a) option;
  leave_offer : waiter -> int -> unit -> 'a;
  withdraw : unit -> unit;
  within : abort list;
}

(* It runs the guards. *)
type 'a event = unit -> 'a alternative list * abort list

let undecided = -1
let mutex = Mutex.create ()
let new_channel () = { senders = Queue.create (); receivers = Queue.create () }

(* Offers *)

let rec take_partner offers =
  match Queue.take_opt offers with
  | Some { waiter; _ } when waiter.choice <> undecided -> take_partner offers
  | Some offer as partner ->
      offer.waiter.choice <- offer.alternative;
      Condition.signal offer.waiter.decided;
      partner
  | None -> None

let drop_decided offers =
  let all = Queue.create () in
  Queue.transfer offers all;
  Queue.iter (fun offer -> if offer.waiter.choice = undecided then Queue.add offer offers) all

(* An exchange swaps the contents of the two sides, of which the receiver's is empty. *)
let exchange ~own ~partners content finish () =
  let attempt () =
    take_partner partners
    |> Option.map (fun partner ->
           let received = partner.content in
           partner.content <- content;
           fun () -> finish received)
  in
  let leave_offer waiter alternative =
    let offer = { waiter; alternative; content } in
    Queue.add offer own;
    fun () -> finish offer.content
  in
  ([ { attempt; leave_offer; withdraw = (fun () -> drop_decided own); within = [] } ], [])

(* Events *)

let send channel content =
  exchange ~own:channel.senders ~partners:channel.receivers (Some content) ignore

let receive channel = exchange ~own:channel.receivers ~partners:channel.senders None Option.get

let always result () =
  let give () = result in
  ([ { attempt = (fun () -> Some give); leave_offer = (fun _ _ -> give); withdraw = ignore; within = [] } ], [])

let guard make () = make () ()

let choose events () =
  let alternatives, aborts = List.split (List.map (fun event -> event ()) events) in
  (List.concat alternatives, List.concat aborts)

let wrap event change () =
  let alternatives, aborts = event () in
  let after finish () = change (finish ()) in
  let wrap_one one =
    { one with
      attempt = (fun () -> Option.map after (one.attempt ()));
      leave_offer = (fun waiter index -> after (one.leave_offer waiter index)) }
  in
  (List.map wrap_one alternatives, aborts)

let wrap_abort event action () =
  let alternatives, aborts = event () and abort = ref action in
  (List.map (fun one -> { one with within = abort :: one.within }) alternatives, abort :: aborts)

(* Synchronising. It gives the aborts around the alternative that happened, and its result. *)

(* The alternative that is tried first varies, so that none is starved. *)
let rotation = ref 0

let attempt_any alternatives =
  let count = Array.length alternatives in
  if count > 1 then rotation := ((!rotation * 25173) + 13849) land 0xFFFFFFF;
  let rec from tried =
    if tried = count then None
    else
      let one = alternatives.(((!rotation lsr 8) + tried) mod count) in
      match one.attempt () with Some finish -> Some (one.within, finish) | None -> from (tried + 1)
  in
  from 0

let await_partner alternatives =
  let waiter = { choice = undecided; decided = Condition.create () } in
  let finishes = Array.mapi (fun index one -> one.leave_offer waiter index) alternatives in
  while waiter.choice = undecided do
    Condition.wait waiter.decided mutex
  done;
  Array.iteri (fun index one -> if index <> waiter.choice then one.withdraw ()) alternatives;
  (alternatives.(waiter.choice).within, finishes.(waiter.choice))

let synchronise event ~otherwise =
  let alternatives, aborts = event () in
  let alternatives = Array.of_list alternatives in
  let outcome =
    Mutex.protect mutex (fun () ->
        match attempt_any alternatives with None -> otherwise alternatives | outcome -> outcome)
  in
  let abort_all_but within =
    List.iter (fun abort -> if not (List.memq abort within) then !abort ()) aborts
  in
  match outcome with
  | None -> abort_all_but []; None
  | Some (within, finish) -> abort_all_but within; Some (finish ())

let sync event =
  Option.get (synchronise event ~otherwise:(fun alternatives -> Some (await_partner alternatives)))

let select events = sync (choose events)
let poll event = synchronise event ~otherwise:(fun _ -> None)
