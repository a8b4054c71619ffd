(* A lazy value is a block of one field, whose tag says whether that is a thunk or the result.
   Marshal writes a forced one as its bare result, so any other value stands for itself. *)

exception Undefined

type 'a thunk = unit -> 'a

external tag : 'a lazy_t -> int = "%lazy_tag"
external is_int : 'a lazy_t -> bool = "%is_int"
external bare : 'a lazy_t -> 'a = "%identity"
external set_tag : 'a lazy_t -> int -> unit = "%set_tag"
external thunk : 'a lazy_t -> 'a thunk = "%field0"
external result : 'a lazy_t -> 'a = "%field0"
external set_thunk : 'a lazy_t -> 'a thunk -> unit = "%setfield0"
external set_result : 'a lazy_t -> 'a -> unit = "%setfield0"
external from_val : 'a -> 'a lazy_t = "%makeforward"
external is_forced : 'a lazy_t -> bool = "%lazy_is_forced"
external swap_thunk : 'a lazy_t -> 'a thunk -> 'a thunk = "%lazy_swap"
external settle_at_once : 'a lazy_t -> 'a -> unit = "%lazy_settle"
external is_absent : 'a thunk -> bool = "%is_int"
external has_threads : unit -> bool = "%program_has_threads"

let lazy_tag = 246
let forward_tag = 250
let[@inline] has_tag wanted suspension = (not (is_int suspension)) && tag suspension = wanted
let is_val suspension = not (has_tag lazy_tag suspension)
let undefined () = raise Undefined

(* With threads, another may force the same value between any two steps. So a primitive takes each.
*)

let[@inline] settle suspension value =
  if has_threads () then settle_at_once suspension value
  else begin
    set_result suspension value;
    set_tag suspension forward_tag
  end;
  value

let[@inline] take_thunk suspension =
  if has_threads () then
    let compute = swap_thunk suspension undefined in
    if is_absent compute then fun () -> result suspension else compute
  else begin
    let compute = thunk suspension in
    set_thunk suspension undefined;
    compute
  end

let run suspension =
  match take_thunk suspension () with
  | value -> settle suspension value
  | exception failure ->
      (* Another clone of this computation may have settled it meanwhile. *)
      let fail () = raise failure in
      if has_threads () then ignore (swap_thunk suspension fail : _ thunk)
      else if not (is_val suspension) then set_thunk suspension fail;
      raise failure

let run_or_bare suspension =
  if not (is_val suspension) then run suspension
  else if has_threads () && is_forced suspension then result suspension
  else bare suspension

let[@inline] force suspension =
  if if has_threads () then is_forced suspension else has_tag forward_tag suspension then
    result suspension
  else run_or_bare suspension

let force_val suspension =
  if is_val suspension then force suspension else settle suspension (take_thunk suspension ())
