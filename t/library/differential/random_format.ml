(* Sends random commands to formatters of random shapes, and prints every call of the device. *)

open Format

let one_of choices = choices.(Random.int (Array.length choices))
let word () = String.make (Random.int (one_of [| 4; 8; 30 |])) (Char.chr (97 + Random.int 26))

let directives =
  [| "@["; "@[<h>"; "@[<v 2>"; "@[<hv 1>"; "@[<hov 3>"; "@[<2>"; "@[< b -1 >"; "@]"; "@]"; "@]";
     "@ "; "@ "; "@,"; "@;"; "@;<2 1>"; "@;<0 -2>"; "@;< 3>"; "@\n"; "@{<t>"; "@{"; "@}";
     "@<1>wide"; "@<9>@ "; "@@"; "@%%"; "@z"; "some"; "text "; "%%"; "%," |]

let command f =
  let small = Random.int 5 and offset = Random.int 7 - 2 and text = word () in
  match Random.int 40 with
  | 0 | 1 | 2 | 3 | 4 ->
      one_of [| pp_open_box; pp_open_vbox; pp_open_hvbox; pp_open_hovbox |] f offset
  | 5 | 6 | 7 | 8 | 9 -> pp_close_box f ()
  | 10 | 11 | 12 | 13 | 14 | 15 -> pp_print_break f small offset
  | 16 ->
      one_of [| pp_force_newline; pp_print_if_newline; pp_open_hbox; pp_print_flush;
                pp_print_newline |] f ()
  | 17 | 18 -> one_of [| pp_open_tbox; pp_close_tbox; pp_set_tab; pp_set_tab; pp_print_tab |] f ()
  | 19 -> pp_print_tbreak f small offset
  | 20 -> pp_print_custom_break f ~fits:(";", small, "") ~breaks:(text, offset, "| ")
  | 21 -> pp_print_as f small text
  | 22 -> pp_print_text f (text ^ " two  words\nand more ")
  | 23 ->
      fprintf f "@[<hov %d>%a@ @{<%s>%5d@}@<2>%s@]" offset (pp_print_list pp_print_int)
        [ 1; 22; 333 ] text small text
  | 24 -> pp_print_string f (sprintf "@[<v>%t@,@<1>%a@]" (fun () -> "t") (fun () -> Fun.id) text)
  | 25 | 26 | 27 | 28 ->
      let text = String.concat "" (List.init (1 + small) (fun _ -> one_of directives)) in
      fprintf f (Scanf.format_from_string text "")
  | _ -> pp_print_string f text

let session () =
  let f =
    formatter_of_out_functions
      { out_string = (fun text start count -> Printf.printf "%s|" (String.sub text start count));
        out_flush = (fun () -> Printf.printf "!");
        out_newline = (fun () -> Printf.printf "\n");
        out_spaces = Printf.printf "_%d";
        out_indent = Printf.printf ">%d" }
  in
  if Random.int 8 > 0 then pp_set_margin f (Random.int 60);
  if Random.int 3 = 0 then pp_set_max_indent f (Random.int 40);
  if Random.int 6 = 0 then pp_set_max_boxes f (Random.int 6);
  pp_set_tags f (Random.bool ());
  Printf.printf "margin %d, indent %d\n" (pp_get_margin f ()) (pp_get_max_indent f ());
  for _ = 1 to 50 do
    command f
  done;
  pp_print_newline f ()

let () =
  Random.init (int_of_string Sys.argv.(1));
  for _ = 1 to int_of_string Sys.argv.(2) / 50 do
    session ()
  done
