(* The one function that the host calls for service runs every task. *)

external to_host : int -> int = "%signal_to_host"
external of_host : int -> int = "%signal_of_host"
external install : (unit -> unit) -> unit = "%service_install"

let run_tasks = ref ignore

let add task =
  let run_older = !run_tasks in
  run_tasks := (fun () -> run_older (); task ());
  install !run_tasks
