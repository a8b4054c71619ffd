(* A weak reference is unit, or else a cell of runtime/primitives/collector.c. *)

type !'a t

external make : 'a -> 'a t = "%weak_make"
external unset : unit -> 'a t = "%identity"
external is_unset : 'a t -> bool = "%is_int"
external cell_get : 'a t -> 'a option = "%weak_get"
external cell_check : 'a t -> bool = "%weak_check"
external is_int : 'a -> bool = "%is_int"
external tag : 'a -> int = "%lazy_tag"
external copy : int -> 'a -> 'a = "%block_copy"

let unset () = unset ()
let is_unset reference = is_unset reference
let get reference = if is_unset reference then None else cell_get reference
let check reference = (not (is_unset reference)) && cell_check reference
let custom_tag = 255

let get_copy reference =
  match get reference with
  | Some block when (not (is_int block)) && tag block <> custom_tag -> Some (copy (tag block) block)
  | other -> other
