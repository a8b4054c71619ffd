external keep : string -> (unit -> unit) -> string = "keep"
external fail_inside : string -> unit = "fail_inside"
external unordered : unit -> Obj.t = "unordered"
external empty : unit -> int array = "empty"
let () =
  let inner () = (try fail_inside (String.make 2 'f') with Failure text -> print_string text); Gc.full_major () in
  print_string (keep (String.make 2 'a') (fun () -> print_string (keep (String.make 2 'b') inner)));
  Printf.printf " %b %b\n" (unordered () = unordered ()) (empty () == [||])
