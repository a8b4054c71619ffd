(* System threads. A program that names this module has threads, since C code may make one. *)

type t = Internal_thread.t

exception Exit

external start : t -> (unit -> unit) -> string option = "%thread_start"
external quit : unit -> unit = "%thread_quit"
external is_alone : unit -> bool = "%thread_is_alone"
external yield : unit -> unit = "%thread_yield"
external wait_signal : int list -> int = "%signal_wait"

let () = Internal_thread.enable ~admits_c_threads:true
let self = Internal_thread.self
let id (thread : t) = thread.number
let join thread = Internal_thread.join ~caller:"Thread.join" thread
let delay = Unix.sleepf
let kill (_ : t) = invalid_arg "Thread.kill: not implemented"

let default_uncaught_exception_handler failure =
  let backtrace = if Printexc.backtrace_status () then Printexc.get_backtrace () else "" in
  (try flush stdout with Sys_error _ -> ());
  prerr_string
    ("Thread " ^ string_of_int (id (self ())) ^ " killed on uncaught exception "
   ^ Printexc.to_string failure ^ "\n" ^ backtrace);
  flush stderr

let uncaught_handler = Atomic.make default_uncaught_exception_handler
let set_uncaught_exception_handler handler = Atomic.set uncaught_handler handler

let report failure =
  try Atomic.get uncaught_handler failure with
  | Exit -> ()
  | second -> List.iter default_uncaught_exception_handler [ failure; second ]

let create work argument =
  let live () = try try ignore (work argument) with Exit -> () | failure -> report failure with _ -> () in
  match Internal_thread.start (fun thread run -> start thread run) (Internal_domain.current ()) live with
  | Ok thread -> thread
  | Error reason -> raise (Sys_error ("Thread.create: " ^ reason))

(* The main thread cannot end without the process, and one of C code must return to that code. Other
   domains than the main one follow OCaml 5. *)
let exit () =
  let thread = self () in
  if thread.domain.id <> 0 then raise Exit;
  Internal_thread.announce_end ();
  quit ();
  if thread != Internal_thread.main then raise Exit;
  while not (is_alone ()) do
    delay 0.01
  done;
  Stdlib.exit 0
[@@before "5.3"]

let exit () = raise Exit [@@since "5.3"]

let wait_read (_ : Unix.file_descr) = ()
let wait_write = wait_read
let select = Unix.select
let wait_timed_read file seconds = select [ file ] [] [] seconds <> ([], [], [])
let wait_timed_write file seconds = select [] [ file ] [] seconds <> ([], [], [])
let wait_pid process = Unix.waitpid [] process
let sigmask = Unix.sigprocmask
