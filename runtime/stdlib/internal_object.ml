(* Builds classes and objects for the code that elaboration makes. *)

type obj
type closure

external make_block : int -> int -> 'a = "%placeholder_make"
external size : 'a -> int = "%block_size"
external get : 'a -> int -> 'b = "%value_array_get"
external set : 'a -> int -> 'b -> unit = "%value_array_set"
external is_absent : obj -> bool = "%is_int"
external fresh_id : unit -> int = "%fresh_id"
external int_size : unit -> int = "%int_size"
external low_bits : int64 -> int = "%int64_to_int"

let object_tag = 248
let first_variable = 2

(* Maps from integers, which branch on the bits of the key from the lowest up. *)
type 'a map = Empty | Node of 'a map * int * 'a * 'a map

let rec find key bit = function
  | Empty -> None
  | Node (_, held, data, _) when held = key -> Some data
  | Node (zero, _, _, one) -> find key (bit * 2) (if key land bit = 0 then zero else one)

let rec add key data bit = function
  | Empty -> Node (Empty, key, data, Empty)
  | Node (zero, held, _, one) when held = key -> Node (zero, key, data, one)
  | Node (zero, held, old, one) ->
      if key land bit = 0 then Node (add key data (bit * 2) zero, held, old, one)
      else Node (zero, held, old, add key data (bit * 2) one)

let rec for_all test = function
  | Empty -> true
  | Node (zero, key, data, one) -> test key data && for_all test zero && for_all test one

type layout = {
  mutable definitions : closure map;
  mutable methods : closure array;
  mutable object_size : int;
  mutable last_hidden_label : int;
  mutable initializers : (obj -> unit) list; (* the latest first *)
}

type table = { layout : layout; label : int -> int; field : int -> int }

let next_field layout =
  layout.object_size <- layout.object_size + 1;
  layout.object_size - 1

let next_hidden_label layout =
  layout.last_hidden_label <- layout.last_hidden_label - 1;
  layout.last_hidden_label

(* Gives each name its meaning in [outer] if it is shared, and else a fresh one. *)
let scope shared outer fresh =
  let meanings = ref Empty in
  for i = 0 to size shared - 1 do
    let name : int = get shared i in
    meanings := add name (outer name) 1 !meanings
  done;
  fun name ->
    match find name 1 !meanings with
    | Some meaning -> meaning
    | None ->
        let meaning : int = fresh () in
        meanings := add name meaning 1 !meanings;
        meaning

let new_table () =
  let layout =
    { definitions = Empty; methods = [||]; object_size = first_variable; last_hidden_label = 0;
      initializers = [] }
  in
  let itself name = name in
  { layout; label = itself; field = scope [||] itself (fun () -> next_field layout) }

let inherited { layout; label; field } methods variables =
  { layout;
    label = scope methods label (fun () -> next_hidden_label layout);
    field = scope variables field (fun () -> next_field layout) }

let label table name = table.label name
let field table name = table.field name
let new_field table = next_field table.layout

let define { layout; _ } label closure =
  layout.definitions <- add label closure 1 layout.definitions

let definition table label =
  match find label 1 table.layout.definitions with Some closure -> closure | None -> assert false

let add_initializer { layout; _ } action = layout.initializers <- action :: layout.initializers

(* A table of methods holds a factor and a shift, and then 2^bits places. The place of a method is the
   top bits of its label times the factor, and no two methods share one. *)
let spread definitions bits factor =
  let methods = make_block (2 + (1 lsl bits)) 0 and shift = int_size () - bits in
  set methods 0 factor;
  set methods 1 shift;
  let place label closure =
    let index = 2 + ((label * factor) lsr shift) in
    is_absent (get methods index) && (set methods index closure; true)
  in
  if for_all place definitions then Some methods else None

let rec count = function Empty -> 0 | Node (zero, _, _, one) -> count zero + 1 + count one

(* The first factor keeps the low bits of a label, which suits those that are numbered in a row. Any
   other scatters them, which is likely to work once there are about count^2 places. *)
let seal { layout; _ } =
  let count = count layout.definitions and scatterer = low_bits 0x2545F4914F6CDD1DL in
  let rec search bits attempt =
    let factor = if attempt = 0 then 1 lsl (int_size () - bits) else attempt * scatterer in
    match if 1 lsl bits < count then None else spread layout.definitions bits factor with
    | Some methods -> methods
    | None when attempt < 4 && 1 lsl bits >= count * count -> search bits (attempt + 1)
    | None -> search (bits + 1) 0
  in
  layout.methods <- search 1 0

let make methods size : obj =
  let made = make_block size object_tag in
  set made 0 methods;
  set made 1 (fresh_id ());
  made

let[@inline] allocate table received =
  if is_absent received then make table.layout.methods table.layout.object_size else received

let rec initialize made = function
  | [] -> ()
  | latest :: earlier -> initialize made earlier; latest made

let[@inline] complete table received made =
  if is_absent received && table.layout.initializers != [] then
    initialize made table.layout.initializers;
  made

external of_obj : obj -> 'a = "%identity"

let copy original =
  let made = make (get original 0) (size original) in
  for index = first_variable to size original - 1 do
    set made index (get original index)
  done;
  of_obj made
