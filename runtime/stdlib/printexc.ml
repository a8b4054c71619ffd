(* Exceptions as text, and backtraces. *)

type t = exn = ..

(* Printing. *)

external describe : exn -> string = "%exception_describe"
external constructor : exn -> string * int = "%exception_constructor"

let exn_slot_name exn = fst (constructor exn)
let exn_slot_id exn = snd (constructor exn)

let located (file, line, column) width message =
  "File \"" ^ file ^ "\", line " ^ string_of_int line ^ ", characters " ^ string_of_int column ^ "-"
  ^ string_of_int (column + width) ^ ": " ^ message

let to_string_default = function
  | Out_of_memory -> "Out of memory"
  | Stack_overflow -> "Stack overflow"
  | Match_failure position -> located position 5 "Pattern matching failed"
  | Assert_failure position -> located position 6 "Assertion failed"
  | Undefined_recursive_module position -> located position 6 "Undefined recursive module"
  | exn -> describe exn

let printers : (exn -> string option) list ref = ref []

(* A printer that raises is passed over. *)
let rec ask exn = function
  | printer :: older -> (
      match printer exn with Some _ as text -> text | None | (exception _) -> ask exn older)
  | [] -> (
      match exn with
      | Fun.Finally_raised inner -> Some ("Fun.Finally_raised: " ^ to_string inner)
      | _ -> None)

and use_printers exn = ask exn !printers
and to_string exn = match use_printers exn with Some text -> text | None -> to_string_default exn

let announce exn = prerr_endline ("Uncaught exception: " ^ to_string exn)
let print f x = try f x with exn -> announce exn; raise exn
let catch f x = try f x with exn -> flush stdout; announce exn; exit 2

(* Backtraces. *)

type raw_backtrace_entry = int
type raw_backtrace = raw_backtrace_entry array
type raw_backtrace_slot = raw_backtrace_entry
type location = { filename : string; line_number : int; start_char : int; end_char : int }
type backtrace_slot = { is_raise : bool; position : location option }

(* The hosts record no calls, so every backtrace is empty. *)
let is_recording = ref false
let record_backtrace wanted = is_recording := wanted
let backtrace_status () = !is_recording
let get_raw_backtrace () : raw_backtrace = [||]
let get_callstack (_ : int) : raw_backtrace = [||]
let raise_with_backtrace exn (_ : raw_backtrace) = raise exn
let convert_raw_backtrace_slot (_ : raw_backtrace_slot) = { is_raise = false; position = None }
let raw_backtrace_entries backtrace = backtrace
let raw_backtrace_length = Array.length
let get_raw_backtrace_slot = Array.get
let get_raw_backtrace_next_slot _ = None

module Slot = struct
  type t = backtrace_slot

  let is_raise slot = slot.is_raise
  let is_inline _ = false
  let location slot = slot.position
  let name _ = None

  let format index slot =
    let action = if index = 0 then "Raised at" else "Called from" in
    match slot.position with
    | None -> Some (action ^ " unknown location")
    | Some { filename; line_number; start_char; end_char } ->
        Some
          (action ^ " file \"" ^ filename ^ "\", line " ^ string_of_int line_number
         ^ ", characters " ^ string_of_int start_char ^ "-" ^ string_of_int end_char)
end

let backtrace_slots backtrace =
  let slots = Array.map convert_raw_backtrace_slot backtrace in
  if Array.exists (fun slot -> slot.position <> None) slots then Some slots else None

let backtrace_slots_of_raw_entry entry = backtrace_slots [| entry |]

let raw_backtrace_to_string backtrace =
  let line index entry =
    match Slot.format index (convert_raw_backtrace_slot entry) with
    | Some text -> text ^ "\n"
    | None -> ""
  in
  String.concat "" (Array.to_list (Array.mapi line backtrace))

let print_raw_backtrace channel backtrace = output_string channel (raw_backtrace_to_string backtrace)
let get_backtrace () = raw_backtrace_to_string (get_raw_backtrace ())
let print_backtrace channel = output_string channel (get_backtrace ())

(* Exceptions that nothing catches. *)

let default_uncaught_exception_handler exn backtrace =
  prerr_endline ("Fatal error: exception " ^ to_string exn);
  print_raw_backtrace stderr backtrace

let uncaught_handler = ref default_uncaught_exception_handler

let report exn =
  let backtrace = get_raw_backtrace () in
  flush_all ();
  try !uncaught_handler exn backtrace
  with second ->
    default_uncaught_exception_handler exn backtrace;
    prerr_endline ("Fatal error in uncaught exception handler: exception " ^ to_string second)

let set_uncaught_exception_handler handler =
  uncaught_handler := handler;
  Internal_exit.set_reporter report

let register_printer printer =
  printers := printer :: !printers;
  Internal_exit.set_reporter report
