(* Optional values. *)

type 'a t = 'a option = None | Some of 'a

let none = None
let some x = Some x
let fold ~none ~some = function Some x -> some x | None -> none
let value option ~default = match option with Some x -> x | None -> default
let get = function Some x -> x | None -> invalid_arg "option is None"
let bind option f = match option with Some x -> f x | None -> None
let join nested = value nested ~default:None
let map f = function Some x -> Some (f x) | None -> None
let iter f option = fold ~none:() ~some:f option
let is_some = function Some _ -> true | None -> false
let is_none option = not (is_some option)

let equal same left right =
  match (left, right) with Some x, Some y -> same x y | _ -> is_some left = is_some right

let compare order left right =
  match (left, right) with Some x, Some y -> order x y | _ -> compare (is_some left) (is_some right)

let to_result ~none = function Some x -> Ok x | None -> Error none
let to_list = function Some x -> [ x ] | None -> []
let to_seq option = fold ~none:Seq.empty ~some:Seq.return option
