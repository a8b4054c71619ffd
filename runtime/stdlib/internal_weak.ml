(* Checks and options around the primitives of runtime/heap/weak.c. *)

type !'a t
type slot = int

external watch_deaths : unit -> unit = "%deaths_watch"
external make : int -> 'a t = "%weak_make"
external get_or : 'a t -> slot -> 'b -> 'a = "%weak_get"
external set : 'a t -> slot -> 'a -> unit = "%weak_set"
external unset : 'a t -> slot -> unit = "%weak_unset"
external blit : 'a t -> slot -> 'a t -> slot -> int -> unit = "%weak_blit"
external size : 'a t -> int = "%block_size"
external cast : 'a -> 'b = "%identity"
external is_int : 'a -> bool = "%is_int"
external tag : 'a -> int = "%lazy_tag"
external copy : int -> 'a -> 'a = "%block_copy"
external max_block_size : unit -> int = "%max_wosize"

let max_keys = max_block_size () - 2
let data = 0
let first_key = 1
let length block = size block - first_key

let create caller count =
  if count < 0 || count > max_keys then invalid_arg caller;
  watch_deaths ();
  make count

let[@inline] keys caller block first count =
  if first < 0 || count < 0 || first > length block - count then invalid_arg caller;
  first_key + first

let blit_keys caller source from target onto count =
  blit source (keys caller source from count) target (keys caller target onto count) count

(* No program can get hold of this block, and so no slot holds it. *)
let absent = ref ()

let[@inline] get block slot =
  let content = get_or block slot absent in
  if content == cast absent then None else Some content

let[@inline] check block slot = get_or block slot absent != cast absent
let custom_tag = 255

let get_copy block slot =
  match get block slot with
  | Some item when (not (is_int item)) && tag item <> custom_tag -> Some (copy (tag item) item)
  | other -> other
