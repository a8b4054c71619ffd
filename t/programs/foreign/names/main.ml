type boxed = Boxed of int [@@boxed]

external sizes : int * int * int -> string = "sizes"
external assigned : unit -> float * int64 = "assigned"
external boxed_again : boxed -> boxed = "boxed_again"
external outside : unit -> int option = "outside"
external old_roots : string -> string -> (unit -> unit) -> string = "old_roots"
external promoted : unit -> string = "promoted"
external c_memory : unit -> string = "c_memory"
external through_malloc : 'a -> 'a = "through_malloc"
external from_string : string -> int -> 'a = "from_string"
external into_small_block : 'a -> int = "into_small_block"
external mixed : string -> int = "mixed"
external bigarray_facts : 'array -> 'kind -> 'layout -> string = "bigarray_facts"
external named_total : unit -> int = "named_total"
external signalled : int ref -> string = "signalled"
external handler_exception : unit -> exn = "handler_exception"
external interrupted_call : unit -> unit = "interrupted_call"
external unix_helpers : string array -> bool option -> string = "unix_helpers"

let show_failure action = try action () with failure -> print_endline (Printexc.to_string failure)

let () =
  print_endline (sizes (1, 2, 3));
  let number, wide = assigned () and (Boxed next) = boxed_again (Boxed 4) in
  Printf.printf "%g %Ld %d %b\n" number wide next (Option.get (outside ()) = 6);
  print_endline (old_roots (String.make 2 'a') (String.make 3 'b') Gc.full_major);
  print_endline (promoted ());
  print_endline (c_memory ());
  List.iter print_endline (through_malloc [ "by"; "malloc" ]);
  print_endline (from_string ("xx" ^ Marshal.to_string "from a string" []) 2);
  Printf.printf "%d %d\n" (into_small_block 1) (mixed "text");
  show_failure (fun () -> print_int (into_small_block "much too long"));
  let open Bigarray in
  print_endline (bigarray_facts (Array2.create complex32 fortran_layout 2 3) complex32 fortran_layout);
  Callback.register "names.a" 30;
  Callback.register "names.b" 12;
  let total = named_total () in
  Printf.printf "%d %b\n" total (Printexc.backtrace_status ());
  let counter = ref 0 in
  Sys.set_signal Sys.sigusr1 (Signal_handle (fun _ -> incr counter));
  Sys.set_signal Sys.sigusr2 (Signal_handle (fun _ -> failwith "handler"));
  print_endline (signalled counter);
  print_endline (Printexc.to_string (handler_exception ()));
  show_failure interrupted_call;
  print_endline (unix_helpers [| "one"; "two" |] (Some true));
  try print_endline (unix_helpers [| "a\000" |] None)
  with Unix.Unix_error (error, name, _) -> Printf.printf "%b %s\n" (error = EINVAL) name
