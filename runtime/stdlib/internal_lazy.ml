(* A lazy value is a block of one field, whose tag says whether that is a thunk or the result. *)

exception Undefined

type 'a thunk = unit -> 'a

external tag : 'a lazy_t -> int = "%lazy_tag"
external set_tag : 'a lazy_t -> int -> unit = "%set_tag"
external thunk : 'a lazy_t -> 'a thunk = "%field0"
external result : 'a lazy_t -> 'a = "%field0"
external set_thunk : 'a lazy_t -> 'a thunk -> unit = "%setfield0"
external set_result : 'a lazy_t -> 'a -> unit = "%setfield0"
external from_val : 'a -> 'a lazy_t = "%makeforward"

let forward_tag = 250
let is_val suspension = tag suspension = forward_tag
let undefined () = raise Undefined

let[@inline] settle suspension value =
  set_result suspension value;
  set_tag suspension forward_tag;
  value

let[@inline] take_thunk suspension =
  let compute = thunk suspension in
  set_thunk suspension undefined;
  compute

let run suspension =
  match take_thunk suspension () with
  | value -> settle suspension value
  | exception failure ->
      (* Another clone of this computation may have settled it meanwhile. *)
      if not (is_val suspension) then set_thunk suspension (fun () -> raise failure);
      raise failure

let[@inline] force suspension = if is_val suspension then result suspension else run suspension

let force_val suspension =
  if is_val suspension then result suspension else settle suspension (take_thunk suspension ())
