(* A program whose plugin is optional goes on without it. *)
let () =
  let file = Dynlink.adapt_filename "absent.cmo" in
  Dynlink.allow_unsafe_modules true;
  match Dynlink.loadfile file with
  | () -> print_endline "loaded"
  | exception Dynlink.Error (Cannot_open_dynamic_library _ as error) ->
      Printf.printf "%s %b %b\n" file Dynlink.is_native (Dynlink.error_message error <> "")
