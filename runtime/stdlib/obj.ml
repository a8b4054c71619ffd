(* The representation of values, which runtime/value.h describes. Much of the library names this
   module, so it names almost nothing itself. *)

type t
type raw_data = nativeint

external repr : 'a -> t = "%identity"
external obj : t -> 'a = "%identity"
external magic : 'a -> 'b = "%identity"
external is_int : t -> bool = "%is_int"
external size : t -> int = "%obj_size"
external reachable_words : t -> int = "%reachable_words"
external set_tag : t -> int -> unit = "%set_tag"
external raw_field : t -> int -> raw_data = "%block_word"
external set_raw_field : t -> int -> raw_data -> unit = "%block_set_word"
external new_block : int -> int -> t = "%block_make"
external with_tag : int -> t -> t = "%block_copy"
external double_field : t -> int -> float = "%float_array_get"
external set_double_field : t -> int -> float -> unit = "%float_array_set"
external current_tag : t -> int = "%lazy_tag"
external is_flat : t -> bool = "%is_float_array"
external value_field : t -> int -> 'a = "%value_array_get"
external set_value_field : t -> int -> 'a -> unit = "%value_array_set"
external shorten : t -> int -> unit = "%block_truncate"

let first_non_constant_constructor_tag = 0
let last_non_constant_constructor_tag = 245 [@@before "5.3"]
let last_non_constant_constructor_tag = 243 [@@since "5.3"]
let forcing_tag = 244
let lazy_tag = 246
let closure_tag = 247
let object_tag = 248
let infix_tag = 249
let cont_tag = infix_tag
let forward_tag = 250
let no_scan_tag = 251
let abstract_tag = 251
let string_tag = 252
let double_tag = 253
let double_array_tag = 254
let custom_tag = 255
let final_tag = custom_tag
let int_tag = 1000
let out_of_heap_tag = 1001
let unaligned_tag = 1002
let is_block any = not (is_int any)
let tag any = if is_int any then int_tag else current_tag any

let field block index =
  if is_flat block then repr (double_field block index) else value_field block index

let set_field block index item =
  if is_flat block then set_double_field block index (obj item)
  else set_value_field block index item

let dup any = if is_int any then any else with_tag (tag any) any

let truncate block length =
  if length <= 0 || length > size block then invalid_arg "Obj.truncate" else shorten block length

module Extension_constructor = struct
  type t = extension_constructor

  let is_constructor any = tag any = object_tag && size any = 2 && tag (field any 0) = string_tag

  let of_val subject : t =
    let subject = repr subject in
    if is_constructor subject then obj subject
    else if tag subject = 0 && size subject > 0 && is_constructor (field subject 0) then
      obj (field subject 0)
    else invalid_arg "Obj.extension_constructor"

  let name (constructor : t) : string = value_field (repr constructor) 0
  let id (constructor : t) : int = value_field (repr constructor) 1
end

let extension_constructor = Extension_constructor.of_val
let extension_name = Extension_constructor.name
let extension_id = Extension_constructor.id

external to_bytes : t -> unit list -> bytes = "%marshal_to_string"
external from_bytes : bytes -> int -> t = "%marshal_from_bytes"
external total_size : bytes -> int -> int = "%marshal_total_size"

let marshal subject = to_bytes subject []
let unmarshal bytes start = (from_bytes bytes start, start + total_size bytes start)

module Ephemeron = struct
  type obj_t = t
  type t = obj_t Internal_weak.t

  let max_ephe_length = Internal_weak.max_keys
  let create keys = Internal_weak.create "Obj.Ephemeron.create" keys
  let length = Internal_weak.length
  let key caller e index = Internal_weak.keys caller e index 1
  let get_key e index = Internal_weak.get e (key "Obj.Ephemeron.get_key" e index)
  let get_key_copy e index = Internal_weak.get_copy e (key "Obj.Ephemeron.get_key_copy" e index)
  let check_key e index = Internal_weak.check e (key "Obj.Ephemeron.check_key" e index)
  let set_key e index item = Internal_weak.set e (key "Obj.Ephemeron.set_key" e index) item
  let unset_key e index = Internal_weak.unset e (key "Obj.Ephemeron.unset_key" e index)

  let blit_key source from target onto count =
    Internal_weak.blit_keys "Obj.Ephemeron.blit_key" source from target onto count

  let get_data e = Internal_weak.(get e data)
  let get_data_copy e = Internal_weak.(get_copy e data)
  let check_data e = Internal_weak.(check e data)
  let set_data e item = Internal_weak.(set e data item)
  let unset_data e = Internal_weak.(unset e data)
  let blit_data source target = Internal_weak.(blit source data target data 1)
end
