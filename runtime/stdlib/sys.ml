(* The process and the system around it. *)

(* The process. *)

external getenv_opt : string -> string option = "%system_getenv"
external command : string -> int = "%system_command"
external time : unit -> float = "%system_time"
external arguments : unit -> string array = "%system_arguments"
external executable : unit -> string = "%system_executable"

let argv = arguments ()
let executable_name = executable ()
let getenv name = match getenv_opt name with Some content -> content | None -> raise Not_found

(* Files. *)

external file_exists : string -> bool = "%system_file_exists"
external is_directory : string -> bool = "%system_is_directory"
external is_regular_file : string -> bool = "%system_is_regular_file"
external remove : string -> unit = "%system_remove"
external rename : string -> string -> unit = "%system_rename"
external chdir : string -> unit = "%system_chdir"
external mkdir : string -> int -> unit = "%system_mkdir"
external rmdir : string -> unit = "%system_rmdir"
external getcwd : unit -> string = "%system_getcwd"
external readdir : string -> string array = "%system_readdir"

(* The implementation. *)

type backend_type = Native | Bytecode | Other of string
type extra_prefix = Plus | Tilde
type extra_info = extra_prefix * string
type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }

external opaque_identity : 'a -> 'a = "%opaque"
external version : unit -> string = "%ocaml_version"
external word_bits : unit -> int = "%word_size"
external max_block_size : unit -> int = "%max_wosize"
external longest_string : unit -> int = "%max_string_length"
external release : unit -> ocaml_release_info = "%ocaml_release"

let interactive = ref false
let os_type = "Unix"
let backend_type = Native
let unix = true
let win32 = false
let cygwin = false
let word_size = word_bits ()
let int_size = word_size - 1
let big_endian = false
let max_array_length = max_block_size ()
let max_floatarray_length = max_array_length / (64 / word_size)
let max_string_length = longest_string ()
let ocaml_version = version ()
let ocaml_release = release ()
let development_version = false
let runtime_variant () = ""
let runtime_parameters () = ""
let warnings = ref false
let enable_runtime_warnings is_enabled = warnings := is_enabled
let runtime_warnings_enabled () = !warnings

module Immediate64 = struct
  module type Non_immediate = sig type t end
  module type Immediate = sig type t [@@immediate] end

  module Make (Immediate : Immediate) (Non_immediate : Non_immediate) = struct
    type t = Immediate.t
    type 'a repr = Immediate : Immediate.t repr | Non_immediate : Non_immediate.t repr

    let repr = Immediate
  end
end

(* Signals. *)

type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)

exception Break

let sigabrt = -1
let sigalrm = -2
let sigfpe = -3
let sighup = -4
let sigill = -5
let sigint = -6
let sigkill = -7
let sigpipe = -8
let sigquit = -9
let sigsegv = -10
let sigterm = -11
let sigusr1 = -12
let sigusr2 = -13
let sigchld = -14
let sigcont = -15
let sigstop = -16
let sigtstp = -17
let sigttin = -18
let sigttou = -19
let sigvtalrm = -20
let sigprof = -21
let sigbus = -22
let sigpoll = -23
let sigsys = -24
let sigtrap = -25
let sigurg = -26
let sigxcpu = -27
let sigxfsz = -28
let sigio = -29
let sigwinch = -30

type signal = int

let of_host number = Internal_service.of_host number

(* Before 5.4, SIGWINCH has only the system's number. *)
let of_host number = if number = Internal_service.to_host sigwinch then sigwinch else of_host number
[@@since "5.4"]

external install : int -> int -> int = "%signal_install"
external take_pending : unit -> int = "%signal_take"

type mask_change = Set_mask | Block
type unfinished_write

external change_mask : mask_change -> int list -> int list = "%signal_mask"
external take_unfinished : unit -> unfinished_write option = "%channel_take_unfinished"
external resume : unfinished_write -> unit = "%channel_resume"

(* By the system's number. A signal keeps its entry when it stops being handled. *)
let handlers : (int * (int -> unit) ref) list ref = ref []

let rec find_handler number = function
  | [] -> None
  | (candidate, handler) :: _ when candidate = number -> Some handler
  | _ :: others -> find_handler number others

(* A signal is blocked while its own handler runs. *)
let run_handler handler signal =
  let mask = change_mask Block [ signal ] in
  match handler signal with
  | () -> ignore (change_mask Set_mask mask)
  | exception failure ->
      ignore (change_mask Set_mask mask);
      raise failure

let rec poll_actions () =
  let number = take_pending () in
  if number <> 0 then begin
    (match find_handler number !handlers with
    | Some handler -> run_handler !handler (of_host number)
    | None -> ());
    poll_actions ()
  end

(* Runs the handlers, and then goes on with the write that they interrupted, if any. No safe point
   lies between [resume] and [take_unfinished], so a long wait does not nest. *)
let rec serve unfinished =
  poll_actions ();
  match unfinished with
  | None -> ()
  | Some write ->
      resume write;
      serve (take_unfinished ())

let handler_cell number =
  match find_handler number !handlers with
  | Some cell -> cell
  | None ->
      let cell = ref ignore in
      if !handlers == [] then Internal_service.add (fun () -> serve (take_unfinished ()));
      handlers := (number, cell) :: !handlers;
      cell

let signal signal behavior =
  let number = Internal_service.to_host signal in
  let cell = handler_cell number in
  let previous = !cell in
  let code =
    match behavior with
    | Signal_default -> 0
    | Signal_ignore -> 1
    | Signal_handle handler -> cell := handler; 2
  in
  match install number code with
  | 0 -> Signal_default
  | 1 -> Signal_ignore
  | _ -> Signal_handle previous

let set_signal number behavior = ignore (signal number behavior)

let catch_break raises =
  set_signal sigint (if raises then Signal_handle (fun _ -> raise Break) else Signal_default)

let signal_names =
  [| "ABRT"; "ALRM"; "FPE"; "HUP"; "ILL"; "INT"; "KILL"; "PIPE"; "QUIT"; "SEGV"; "TERM"; "USR1";
     "USR2"; "CHLD"; "CONT"; "STOP"; "TSTP"; "TTIN"; "TTOU"; "VTALRM"; "PROF"; "BUS"; "POLL"; "SYS";
     "TRAP"; "URG"; "XCPU"; "XFSZ"; "IO"; "WINCH" |]
[@@since "5.4"]

let signal_to_string signal =
  if signal < sigwinch then invalid_arg "Sys.signal_to_string"
  else if signal < 0 then "SIG" ^ signal_names.(-1 - signal)
  else "SIG(" ^ string_of_int signal ^ ")"
[@@since "5.4"]

let signal_of_int number = if number < 0 then invalid_arg "Sys.signal_of_int" else of_host number
[@@since "5.4"]

let signal_to_int signal =
  if signal < sigwinch then invalid_arg "Sys.signal_to_int" else Internal_service.to_host signal
[@@since "5.4"]
