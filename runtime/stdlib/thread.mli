(** System threads. One thread of a domain runs at a time. It lets the others run when it blocks,
    and when one of them has waited for 10 ms. The program ends when its main thread does. *)

type t

val create : ('a -> 'b) -> 'a -> t
(** Applies the function in a new thread. An exception that it raises is printed, and ends only that
    thread. *)

val self : unit -> t
val id : t -> int

exception Exit
(** Ends a thread without a message. *)

val exit : unit -> unit
(** Ends the calling thread at once: no handler of exceptions runs. If that is the main thread, the
    program goes on until the others have ended. *)

val kill : t -> unit [@@before "5.3"]
(** Raises [Invalid_argument], as in OCaml. *)

val join : t -> unit
val delay : float -> unit

val yield : unit -> unit
(** Lets the threads that are ready run first. *)

val default_uncaught_exception_handler : exn -> unit [@@after "4.13"]
val set_uncaught_exception_handler : (exn -> unit) -> unit [@@after "4.13"]

(** {1 Waiting for the system} The functions of [Unix] let other threads run too. *)

val wait_read : Unix.file_descr -> unit [@@before "5.3"]
(** Returns at once, as [wait_write] does. *)

val wait_write : Unix.file_descr -> unit [@@before "5.3"]

val wait_timed_read : Unix.file_descr -> float -> bool
(** Whether the descriptor became ready within that many seconds. *)

val wait_timed_write : Unix.file_descr -> float -> bool

val select :
  Unix.file_descr list -> Unix.file_descr list -> Unix.file_descr list -> float ->
  Unix.file_descr list * Unix.file_descr list * Unix.file_descr list

val wait_pid : int -> int * Unix.process_status

(** {1 Signals} A handler runs in some thread that does not block its signal. *)

val sigmask : Unix.sigprocmask_command -> int list -> int list
(** Changes the signals that the calling thread blocks, and gives those before. *)

val wait_signal : int list -> int
(** Waits for one of these signals, which every thread should block, and takes it. *)
