(** Threads as both [Thread] and [Domain] need them, and sleeping until another gives the word. *)

(** {1 Sleeping} *)

type word
(** An integer that threads can sleep on. *)

val word : int -> word

external cell : word -> int Atomic.t = "%identity"

val sleep : caller:string -> word -> int -> unit
(** Sleeps until it is woken, unless the word no longer holds that integer. Raises [Sys_error] in
    the main thread if no other could ever wake it. *)

val wake_one : word -> unit
val wake_all : word -> unit

(** {1 Threads} *)

type domain = {
  id : int;
  index : int;
  mutable locals : Obj.t option array;
  mutable last_actions : (unit -> unit) list;
}

type t = private { number : int; domain : domain; has_ended : word }

val main : t
val self : unit -> t

val enable : admits_c_threads:bool -> unit
(** It must come before [start]. A program that can call it has threads. *)

val start : (t -> (unit -> unit) -> string option) -> domain -> (unit -> unit) -> (t, string) result
(** Takes the primitive that makes the thread, and a function that never raises. *)

val announce_end : unit -> unit
(** Lets [join] return for the calling thread. *)

val join : caller:string -> t -> unit

(** {1 WebAssembly} *)

external is_wasm : unit -> bool = "%is_wasm"

type turn = { mutable holder : t; mutable wait_until : (unit -> bool) -> bool }

val turn : turn
(** [self] and [sleep] go by this there, and [Internal_turns] sets it. [wait_until] gives [false] if
    the condition could never come to hold. *)
