(* Results of computations that may fail. *)

type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e

let ok x = Ok x
let error e = Error e
let fold ~ok ~error = function Ok x -> ok x | Error e -> error e
let value result ~default = match result with Ok x -> x | Error _ -> default
let get_ok = function Ok x -> x | Error _ -> invalid_arg "result is Error _"
let get_error = function Error e -> e | Ok _ -> invalid_arg "result is Ok _"
let bind result f = match result with Ok x -> f x | Error _ as failure -> failure
let join nested = bind nested (fun result -> result)
let map f result = bind result (fun x -> Ok (f x))
let map_error f = function Error e -> Error (f e) | Ok _ as success -> success
let iter f result = fold ~ok:f ~error:ignore result
let iter_error f result = fold ~ok:ignore ~error:f result
let is_ok = function Ok _ -> true | Error _ -> false
let is_error result = not (is_ok result)

let equal ~ok ~error left right =
  match (left, right) with Ok x, Ok y -> ok x y | Error x, Error y -> error x y | _ -> false

let compare ~ok ~error left right =
  match (left, right) with
  | Ok x, Ok y -> ok x y
  | Error x, Error y -> error x y
  | _ -> if is_ok left then -1 else 1

let to_option = function Ok x -> Some x | Error _ -> None
let to_list = function Ok x -> [ x ] | Error _ -> []
let to_seq = function Ok x -> Seq.return x | Error _ -> Seq.empty

let get_ok' = function Ok x -> x | Error message -> invalid_arg message [@@since "5.4"]
let error_to_failure = function Ok x -> x | Error message -> failwith message [@@since "5.4"]
let retract (Ok x | Error x) = x [@@since "5.4"]
let product left right = bind left (fun x -> map (fun y -> (x, y)) right) [@@since "5.4"]

module Syntax = struct
  let ( let* ) = bind
  let ( and* ) = product
  let ( let+ ) result f = map f result
  let ( and+ ) = product
end
[@@since "5.4"]
