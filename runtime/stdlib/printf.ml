(* Formatted output: plays the pieces that Internal_format makes. *)

open Internal_format

let rec to_channel channel = function
  | Done | Pretty _ -> ()
  | Text (text, rest) -> output_string channel text; to_channel channel rest
  | Flush rest -> flush channel; to_channel channel rest
  | Call (print, rest) -> print channel; to_channel channel rest
  | Apply (print, argument, rest) -> print channel argument; to_channel channel rest
  | Computed (text, arguments, rest) ->
      output_string channel (text arguments);
      to_channel channel rest

let rec to_buffer buffer = function
  | Done | Pretty _ -> ()
  | Text (text, rest) -> Buffer.add_string buffer text; to_buffer buffer rest
  | Flush rest -> to_buffer buffer rest
  | Call (print, rest) -> print buffer; to_buffer buffer rest
  | Apply (print, argument, rest) -> print buffer argument; to_buffer buffer rest
  | Computed (text, arguments, rest) ->
      Buffer.add_string buffer (text arguments);
      to_buffer buffer rest

let rec to_string = function
  | Done | Pretty _ -> ""
  | Text (text, Done) -> text
  | Text (text, rest) -> text ^ to_string rest
  | Flush rest -> to_string rest
  | Call (print, rest) -> let text = print () in text ^ to_string rest
  | Apply (print, argument, rest) -> let text = print () argument in text ^ to_string rest
  | Computed (text, arguments, rest) -> let text = text arguments in text ^ to_string rest

let[@inline never] fprintf channel format =
  gather format (fun arguments -> to_channel channel (pieces format arguments ~is_pretty:false))

let[@inline never] kfprintf finish channel format =
  gather format (fun arguments ->
      to_channel channel (pieces format arguments ~is_pretty:false);
      finish channel)

let[@inline never] kbprintf finish buffer format =
  gather format (fun arguments ->
      to_buffer buffer (pieces format arguments ~is_pretty:false);
      finish buffer)

let[@inline never] ksprintf finish format =
  gather format (fun arguments -> finish (to_string (pieces format arguments ~is_pretty:false)))

let[@inline never] sprintf format =
  gather format (fun arguments -> to_string (pieces format arguments ~is_pretty:false))

let printf format = fprintf stdout format
let eprintf format = fprintf stderr format
let bprintf buffer format = kbprintf ignore buffer format
let kprintf = ksprintf
let[@inline never] ikfprintf finish device format = gather format (fun _ -> finish device)
let ikbprintf = ikfprintf
let ifprintf device format = ikfprintf ignore device format
let ibprintf = ifprintf
