(* What a domain owns. *)

open Internal_thread

type t = domain

let[@inline] current () = if Internal_atomic.has_domains () then (self ()).domain else main.domain
let[@inline] is_main () = (not (Internal_atomic.has_domains ())) || (self ()).domain.id = 0

(* Local values *)

type 'a key = { slot : int; initial : unit -> 'a }
type state = Formatters | Generator | Groups | Rule | Failed_run | Scanners

(* The first slots are those of the constructors of [state]. *)
let slots = Atomic.make 6

(* For each key that is split, what gives a child its share. *)
let bequests : (t -> unit) list Atomic.t = Atomic.make []

external blit : 'a array -> int -> 'a array -> int -> int -> unit = "%array_blit"

(* Another thread of the domain may lengthen the array, but only during a call. *)
let rec store domain slot (content : Obj.t option) =
  let locals = domain.locals in
  if slot < Array.length locals then locals.(slot) <- content
  else begin
    let longer = Array.make (Atomic.get slots) None in
    if domain.locals == locals then begin
      blit locals 0 longer 0 (Array.length locals);
      domain.locals <- longer
    end;
    store domain slot content
  end

let set key content = store (current ()) key.slot (Some (Obj.repr content))

let lookup slot initial =
  let domain = current () in
  let locals = domain.locals in
  match if slot < Array.length locals then locals.(slot) else None with
  | Some content -> Obj.obj content
  | None ->
      let content = initial () in
      store domain slot (Some (Obj.repr content));
      content

let get key = lookup key.slot key.initial
let local (state : state) make = lookup (Obj.magic state) make
let[@inline] own state main make = if is_main () then main else local state make

let rec add_bequest bequest =
  let older = Atomic.get bequests in
  if not (Atomic.compare_and_set bequests older (bequest :: older)) then add_bequest bequest

let new_key ?split_from_parent initial =
  let key = { slot = Atomic.fetch_and_add slots 1; initial } in
  (match split_from_parent with
  | Some split -> add_bequest (fun child -> store child key.slot (Some (Obj.repr (split (get key)))))
  | None -> ());
  key

let child ~id ~index =
  let child = { id; index; locals = [||]; last_actions = [] } in
  List.iter (fun bequeath -> bequeath child) (Atomic.get bequests);
  child

(* Ending *)

let rec run_last_actions domain =
  match domain.last_actions with
  | [] -> ()
  | action :: older ->
      domain.last_actions <- older;
      action ();
      run_last_actions domain

let at_exit action =
  let domain = current () in
  if domain.id = 0 then Internal_exit.set_prelude (fun () -> run_last_actions main.domain);
  domain.last_actions <- action :: domain.last_actions
