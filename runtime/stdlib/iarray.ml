(* Immutable arrays, which are laid out as arrays are. *)

type +'a t = 'a iarray

external length : 'a t -> int = "%array_length"
external get : 'a t -> int -> 'a = "%array_safe_get"
external unsafe_get : 'a t -> int -> 'a = "%array_unsafe_get"
external view : 'a t -> 'a array = "%identity"

(* Of an array that nothing will change. *)
external own : 'a array -> 'a t = "%identity"

let init count f = own (Array.init count f)
let append a b = own (Array.append (view a) (view b))
let concat parts = own (Array.concat (List.map view parts))
let sub a ~pos ~len = own (Array.sub (view a) pos len)
let to_list a = Array.to_list (view a)
let of_list items = own (Array.of_list items)
let to_array a = Array.copy (view a)
let of_array array = own (Array.copy array)
let equal f a b = Array.equal f (view a) (view b)
let compare f a b = Array.compare f (view a) (view b)
let iter f a = Array.iter f (view a)
let iteri f a = Array.iteri f (view a)
let map f a = own (Array.map f (view a))
let mapi f a = own (Array.mapi f (view a))
let fold_left f state a = Array.fold_left f state (view a)
let fold_left_map f state a = Pair.map_snd own (Array.fold_left_map f state (view a))
let fold_right f a state = Array.fold_right f (view a) state
let iter2 f a b = Array.iter2 f (view a) (view b)
let map2 f a b = own (Array.map2 f (view a) (view b))
let for_all f a = Array.for_all f (view a)
let exists f a = Array.exists f (view a)
let for_all2 f a b = Array.for_all2 f (view a) (view b)
let exists2 f a b = Array.exists2 f (view a) (view b)
let mem item a = Array.mem item (view a)
let memq item a = Array.memq item (view a)
let find_opt f a = Array.find_opt f (view a)
let find_index f a = Array.find_index f (view a)
let find_map f a = Array.find_map f (view a)
let find_mapi f a = Array.find_mapi f (view a)
let split a = Pair.map own own (Array.split (view a))
let combine a b = own (Array.combine (view a) (view b))
let to_seq a = Array.to_seq (view a)
let to_seqi a = Array.to_seqi (view a)
let of_seq items = own (Array.of_seq items)

let sorted_by sort order a =
  let copy = to_array a in
  sort order copy;
  own copy

let sort order a = sorted_by Array.sort order a
let stable_sort order a = sorted_by Array.stable_sort order a
let fast_sort order a = sorted_by Array.fast_sort order a
