(* The interface to the engine in Internal_pretty, and formats with directives. *)

module Engine = Internal_pretty

type formatter = Engine.t

let settings = Engine.settings

(* Text and breaks. *)

let pp_print_as f width text = Engine.text f width text
let pp_print_string f text = pp_print_as f (String.length text) text
let pp_print_bytes f bytes = pp_print_string f (Bytes.to_string bytes)
let pp_print_int f n = pp_print_string f (string_of_int n)
let pp_print_float f x = pp_print_string f (string_of_float x)
let pp_print_char f c = pp_print_string f (String.make 1 c)
let pp_print_bool f truth = pp_print_string f (string_of_bool truth)
let pp_print_break f spaces offset = Engine.break f ~fits:("", spaces, "") ~breaks:("", offset, "")
let pp_print_space f () = pp_print_break f 1 0
let pp_print_cut f () = pp_print_break f 0 0
let pp_force_newline f () = Engine.force_newline f
let pp_print_if_newline f () = Engine.if_newline f
let pp_print_flush f () = Engine.finish f ~newline:false; (settings f).devices.out_flush ()
let pp_print_newline f () = Engine.finish f ~newline:true; (settings f).devices.out_flush ()

let pp_print_nothing _ () = ()
let pp_print_substring_as ~pos ~len f width text = pp_print_as f width (String.sub text pos len)
let pp_print_substring ~pos ~len f text = pp_print_substring_as ~pos ~len f len text
let pp_print_custom_break = Engine.break

(* Boxes. *)

let pp_open_box f indent = Engine.open_box f Structural indent
let pp_open_hbox f () = Engine.open_box f Horizontal 0
let pp_open_vbox f indent = Engine.open_box f Vertical indent
let pp_open_hvbox f indent = Engine.open_box f Consistent indent
let pp_open_hovbox f indent = Engine.open_box f Packed indent
let pp_close_box f () = Engine.close_box f
let pp_open_tbox f () = Engine.open_table f
let pp_close_tbox f () = Engine.close_table f
let pp_set_tab f () = Engine.set_tab f
let pp_print_tbreak f spaces offset = Engine.tab_break f spaces offset
let pp_print_tab f () = Engine.tab_break f 0 0

(* Limits. *)

type geometry = { max_indent : int; margin : int }

let pp_infinity = Engine.infinity
let check_geometry { max_indent; margin } = 2 <= max_indent && max_indent < margin

let require_geometry max_indent margin =
  if max_indent < 2 then invalid_arg "Format.pp_set_geometry: max_indent < 2";
  if margin <= max_indent then invalid_arg "Format.pp_set_geometry: margin <= max_indent"

let apply_geometry f { max_indent; margin } =
  Engine.set_margin f margin;
  Engine.set_max_indent f max_indent

let pp_set_margin f margin = Engine.set_margin f margin
let pp_get_margin f () = Engine.margin f
let pp_set_max_indent f indent = Engine.set_max_indent f indent
let pp_get_max_indent f () = Engine.max_indent f
let pp_get_geometry f () = { max_indent = Engine.max_indent f; margin = Engine.margin f }
let pp_update_geometry f update = apply_geometry f (update (pp_get_geometry f ()))

let pp_set_geometry f ~max_indent ~margin =
  require_geometry max_indent margin;
  apply_geometry f { max_indent; margin }

let pp_safe_set_geometry f ~max_indent ~margin =
  if check_geometry { max_indent; margin } then apply_geometry f { max_indent; margin }

let pp_set_max_boxes f depth = if depth > 1 then (settings f).max_boxes <- depth
let pp_get_max_boxes f () = (settings f).max_boxes
let pp_over_max_boxes f () = Engine.depth f = (settings f).max_boxes
let pp_set_ellipsis_text f text = (settings f).ellipsis <- text
let pp_get_ellipsis_text f () = (settings f).ellipsis

(* Tags. *)

type stag = Engine.tag = ..
type tag = string
type stag += String_tag of tag

type formatter_stag_functions = Engine.tag_functions = {
  mark_open_stag : stag -> string;
  mark_close_stag : stag -> string;
  print_open_stag : stag -> unit;
  print_close_stag : stag -> unit;
}

type formatter_tag_functions = {
  mark_open_tag : tag -> string;
  mark_close_tag : tag -> string;
  print_open_tag : tag -> unit;
  print_close_tag : tag -> unit;
}

let on_any_tag functions =
  let widen f default = function String_tag tag -> f tag | _ -> default in
  { mark_open_stag = widen functions.mark_open_tag "";
    mark_close_stag = widen functions.mark_close_tag "";
    print_open_stag = widen functions.print_open_tag ();
    print_close_stag = widen functions.print_close_tag () }

let on_string_tags functions =
  let narrow f tag = f (String_tag tag) in
  { mark_open_tag = narrow functions.mark_open_stag;
    mark_close_tag = narrow functions.mark_close_stag;
    print_open_tag = narrow functions.print_open_stag;
    print_close_tag = narrow functions.print_close_stag }

let pp_open_stag f tag = Engine.open_tag f tag
let pp_close_stag f () = Engine.close_tag f
let pp_open_tag f tag = Engine.open_tag f (String_tag tag)
let pp_close_tag f () = Engine.close_tag f
let pp_set_print_tags f wanted = (settings f).prints_tags <- wanted
let pp_set_mark_tags f wanted = (settings f).marks_tags <- wanted
let pp_set_tags f wanted = pp_set_print_tags f wanted; pp_set_mark_tags f wanted
let pp_get_print_tags f () = (settings f).prints_tags
let pp_get_mark_tags f () = (settings f).marks_tags
let pp_set_formatter_stag_functions f functions = (settings f).tag_functions <- functions
let pp_get_formatter_stag_functions f () = (settings f).tag_functions
let pp_set_formatter_tag_functions f functions = (settings f).tag_functions <- on_any_tag functions
let pp_get_formatter_tag_functions f () = on_string_tags (settings f).tag_functions

(* Devices. *)

type formatter_out_functions = Engine.devices = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

let blanks = "                                                                                "

(* Line ends and spaces go through whatever [out_string] is when they are printed. *)
let plain_devices f out_string out_flush =
  let out_newline () = (settings f).devices.out_string "\n" 0 1 in
  let rec out_spaces count =
    if count > 0 then begin
      (settings f).devices.out_string blanks 0 (min count (String.length blanks));
      out_spaces (count - String.length blanks)
    end
  in
  { out_string; out_flush; out_newline; out_spaces; out_indent = out_spaces }

let change_devices f change = (settings f).devices <- change (settings f).devices

let pp_set_formatter_out_functions f devices = (settings f).devices <- devices
let pp_get_formatter_out_functions f () = (settings f).devices

let pp_set_formatter_out_channel f channel =
  (settings f).devices <- plain_devices f (output_substring channel) (fun () -> flush channel)

let pp_set_formatter_output_functions f out_string out_flush =
  change_devices f (fun devices -> { devices with out_string; out_flush })

let pp_get_formatter_output_functions f () =
  ((settings f).devices.out_string, (settings f).devices.out_flush)

let pp_set_all_formatter_output_functions f ~out ~flush ~newline ~spaces =
  change_devices f (fun devices ->
      { devices with out_string = out; out_flush = flush; out_newline = newline;
        out_spaces = spaces })

let pp_get_all_formatter_output_functions f () =
  let { out_string; out_flush; out_newline; out_spaces; _ } = (settings f).devices in
  (out_string, out_flush, out_newline, out_spaces)

(* Formatters. *)

let default_tag_functions =
  let mark opener = function String_tag tag -> opener ^ tag ^ ">" | _ -> "" in
  { mark_open_stag = (fun tag -> mark "<" tag); mark_close_stag = (fun tag -> mark "</" tag);
    print_open_stag = ignore; print_close_stag = ignore }

let formatter_of_out_functions devices =
  Engine.create
    { devices; tag_functions = default_tag_functions; prints_tags = false; marks_tags = false;
      max_boxes = max_int; ellipsis = "." }

let make_formatter out_string out_flush =
  let f =
    formatter_of_out_functions
      { out_string; out_flush; out_newline = ignore; out_spaces = ignore; out_indent = ignore }
  in
  pp_set_formatter_out_functions f (plain_devices f out_string out_flush);
  f

let formatter_of_out_channel channel =
  make_formatter
    (fun text start count -> output_substring channel text start count)
    (fun () -> flush channel)

let formatter_of_buffer buffer =
  make_formatter (fun text start count -> Buffer.add_substring buffer text start count) ignore

let std_formatter = formatter_of_out_channel stdout
let err_formatter = formatter_of_out_channel stderr
let stdbuf = Buffer.create 512
let str_formatter = formatter_of_buffer stdbuf

let take_text f buffer =
  Engine.finish f ~newline:false;
  let text = Buffer.contents buffer in
  Buffer.reset buffer;
  text

let () =
  at_exit (fun () ->
      pp_print_flush std_formatter ();
      pp_print_flush err_formatter ())

(* It gathers its output in a buffer, which is written in one piece by a flush. *)
let gathering_formatter out_string out_flush =
  let buffer = Buffer.create 512 in
  let flush () =
    out_string (Buffer.contents buffer) 0 (Buffer.length buffer);
    Buffer.clear buffer;
    out_flush ()
  in
  make_formatter (Buffer.add_substring buffer) flush

(* The standard formatters of a domain other than the main one. *)
type standard = { std : formatter; err : formatter; str : formatter; text : Buffer.t }

let new_standard () =
  let onto channel = gathering_formatter (output_substring channel) (fun () -> flush channel) in
  let std = onto stdout and err = onto stderr and text = Buffer.create 512 in
  Internal_domain.at_exit (fun () -> pp_print_flush std (); pp_print_flush err ());
  { std; err; str = formatter_of_buffer text; text }

let own_standard () = Internal_domain.local Formatters new_standard
let[@inline] is_main () = Internal_domain.is_main ()
let[@inline] get_std_formatter () = if is_main () then std_formatter else (own_standard ()).std
let[@inline] get_err_formatter () = if is_main () then err_formatter else (own_standard ()).err
let get_str_formatter () = if is_main () then str_formatter else (own_standard ()).str
let get_stdbuf () = if is_main () then stdbuf else (own_standard ()).text
let flush_str_formatter () = take_text (get_str_formatter ()) (get_stdbuf ())

let make_synchronized_formatter out_string out_flush =
  Internal_domain.new_key (fun () -> gathering_formatter out_string out_flush)

let synchronized_formatter_of_out_channel channel =
  make_synchronized_formatter (output_substring channel) (fun () -> flush channel)

(* Symbolic output. *)

type symbolic_output_item =
  | Output_flush
  | Output_newline
  | Output_string of string
  | Output_spaces of int
  | Output_indent of int

type symbolic_output_buffer = symbolic_output_item list ref

let make_symbolic_output_buffer () = ref []
let clear_symbolic_output_buffer buffer = buffer := []
let get_symbolic_output_buffer buffer = List.rev !buffer
let add_symbolic_output_item buffer item = buffer := item :: !buffer

let flush_symbolic_output_buffer buffer =
  let items = get_symbolic_output_buffer buffer in
  clear_symbolic_output_buffer buffer;
  items

let formatter_of_symbolic_output_buffer buffer =
  let add = add_symbolic_output_item buffer in
  formatter_of_out_functions
    { out_string = (fun text start count -> add (Output_string (String.sub text start count)));
      out_flush = (fun () -> add Output_flush);
      out_newline = (fun () -> add Output_newline);
      out_spaces = (fun count -> add (Output_spaces count));
      out_indent = (fun count -> add (Output_indent count)) }

(* Printers of containers. *)

let pp_print_iter ?(pp_sep = pp_print_cut) iter print f items =
  let is_first = ref true in
  iter
    (fun item ->
      if !is_first then is_first := false else pp_sep f ();
      print f item)
    items

let pp_print_list ?pp_sep print f items = pp_print_iter ?pp_sep List.iter print f items
let pp_print_array ?pp_sep print f items = pp_print_iter ?pp_sep Array.iter print f items
let pp_print_seq ?pp_sep print f items = pp_print_iter ?pp_sep Seq.iter print f items

let pp_print_option ?(none = pp_print_nothing) print f = function
  | None -> none f ()
  | Some content -> print f content

let pp_print_result ~ok ~error f = function Ok content -> ok f content | Error e -> error f e

let pp_print_either ~left ~right f = function
  | Either.Left content -> left f content
  | Either.Right content -> right f content

let pp_print_text f text =
  let rec from start i =
    if i = String.length text then
      (if i > start then pp_print_substring ~pos:start ~len:(i - start) f text)
    else if text.[i] <> ' ' && text.[i] <> '\n' then from start (i + 1)
    else begin
      pp_print_substring ~pos:start ~len:(i - start) f text;
      if text.[i] = ' ' then pp_print_space f () else pp_force_newline f ();
      from (i + 1) (i + 1)
    end
  in
  from 0 0

(* Formats. *)

open Internal_format

let open_described_box f description =
  let invalid () = failwith ("invalid box description \"" ^ String.escaped description ^ "\"") in
  let position = ref 0 in
  let take holds =
    let start = !position in
    while !position < String.length description && holds description.[!position] do
      incr position
    done;
    String.sub description start (!position - start)
  in
  let word holds =
    ignore (take (fun c -> c = ' ' || c = '\t'));
    take holds
  in
  let box : Engine.box =
    match word (function 'a' .. 'z' -> true | _ -> false) with
    | "" | "b" -> Structural
    | "h" -> Horizontal
    | "v" -> Vertical
    | "hv" -> Consistent
    | "hov" -> Packed
    | _ -> invalid ()
  in
  let indent = word (function '0' .. '9' | '-' -> true | _ -> false) in
  match if indent = "" then Some 0 else int_of_string_opt indent with
  | Some indent when word (fun _ -> true) = "" -> Engine.open_box f box indent
  | _ -> invalid ()

let obey f letter first second text =
  match letter with
  | ';' -> pp_print_break f first second
  | ']' -> pp_close_box f ()
  | '}' -> pp_close_stag f ()
  | '?' -> pp_print_flush f ()
  | '.' -> pp_print_newline f ()
  | '\n' -> pp_force_newline f ()
  | '<' -> ()
  | '@' | '%' -> pp_print_char f letter
  | _ -> String.iter (pp_print_char f) text

(* Plays pieces up to the end, or to the end of the name of a box or tag, and gives those that are
   left. [call] runs a printer of %a or %t, with the width that "@<n>" gave it. *)
let rec play call f = function
  | Done -> Done
  | Pretty ('>', _, _, _, rest) -> rest
  | Text (text, rest) -> pp_print_string f text; play call f rest
  | Flush rest -> pp_print_flush f (); play call f rest
  | Call (print, rest) -> call f None print; play call f rest
  | Apply (print, argument, rest) ->
      call f None (fun device -> print device argument);
      play call f rest
  | Computed (text, arguments, rest) -> play call f (Text (text arguments, rest))
  | Pretty ('<', width, _, _, Computed (text, arguments, rest)) ->
      pp_print_as f width (text arguments);
      play call f rest
  | Pretty ('<', width, _, _, Text (text, rest)) -> pp_print_as f width text; play call f rest
  | Pretty ('<', width, _, _, Call (print, rest)) -> call f (Some width) print; play call f rest
  | Pretty ('<', width, _, _, Apply (print, argument, rest)) ->
      call f (Some width) (fun device -> print device argument);
      play call f rest
  | Pretty ('[', 0, _, _, rest) -> pp_open_box f 0; play call f rest
  | Pretty ('{', 0, _, _, rest) -> pp_open_tag f ""; play call f rest
  | Pretty ((('[' | '{') as letter), _, _, _, rest) ->
      let name, rest = play_name call rest in
      let length = String.length name in
      let name = if length < 2 then name else String.sub name 1 (length - 2) in
      if letter = '[' then open_described_box f name else pp_open_tag f name;
      play call f rest
  | Pretty (letter, first, second, text, rest) -> obey f letter first second text; play call f rest

and play_name call = function
  | Text (name, Pretty ('>', _, _, _, rest)) -> (name, rest)
  | pieces ->
      let buffer = Buffer.create 16 in
      let f = formatter_of_buffer buffer in
      let rest = play call f pieces in
      (take_text f buffer, rest)

let call_printer f _ print = print f

let call_string_printer f width print =
  let text = print () in
  pp_print_as f (match width with Some width -> width | None -> String.length text) text

let print call f format arguments = ignore (play call f (pieces format arguments ~is_pretty:true))

let to_string call format arguments =
  let buffer = Buffer.create 64 in
  let f = formatter_of_buffer buffer in
  print call f format arguments;
  take_text f buffer

let[@inline never] kfprintf finish f format =
  gather format (fun arguments -> print call_printer f format arguments; finish f)

let[@inline never] kdprintf finish format =
  gather format (fun arguments -> finish (fun f -> print call_printer f format arguments))

let[@inline never] ksprintf finish format =
  gather format (fun arguments -> finish (to_string call_string_printer format arguments))

let[@inline never] kasprintf finish format =
  gather format (fun arguments -> finish (to_string call_printer format arguments))

let[@inline never] ikfprintf finish f format = gather format (fun _ -> finish f)
let fprintf f format = kfprintf ignore f format
let printf format = fprintf (get_std_formatter ()) format
let eprintf format = fprintf (get_err_formatter ()) format
let sprintf format = ksprintf Fun.id format
let asprintf format = kasprintf Fun.id format
let dprintf format = kdprintf Fun.id format
let ifprintf f format = ikfprintf ignore f format
let kprintf = ksprintf

let bprintf buffer format =
  kfprintf (Engine.finish ~newline:false) (formatter_of_buffer buffer) format

(* The same on the standard formatter. *)

let print_substring ~pos ~len text = pp_print_substring ~pos ~len (get_std_formatter ()) text

let print_substring_as ~pos ~len width text =
  pp_print_substring_as ~pos ~len (get_std_formatter ()) width text

let print_as width text = pp_print_as (get_std_formatter ()) width text
let print_string text = pp_print_string (get_std_formatter ()) text
let print_bytes bytes = pp_print_bytes (get_std_formatter ()) bytes
let print_int n = pp_print_int (get_std_formatter ()) n
let print_float x = pp_print_float (get_std_formatter ()) x
let print_char c = pp_print_char (get_std_formatter ()) c
let print_bool truth = pp_print_bool (get_std_formatter ()) truth
let print_break spaces offset = pp_print_break (get_std_formatter ()) spaces offset
let print_space () = pp_print_space (get_std_formatter ()) ()
let print_cut () = pp_print_cut (get_std_formatter ()) ()
let force_newline () = pp_force_newline (get_std_formatter ()) ()
let print_if_newline () = pp_print_if_newline (get_std_formatter ()) ()
let print_flush () = pp_print_flush (get_std_formatter ()) ()
let print_newline () = pp_print_newline (get_std_formatter ()) ()
let open_box indent = pp_open_box (get_std_formatter ()) indent
let open_hbox () = pp_open_hbox (get_std_formatter ()) ()
let open_vbox indent = pp_open_vbox (get_std_formatter ()) indent
let open_hvbox indent = pp_open_hvbox (get_std_formatter ()) indent
let open_hovbox indent = pp_open_hovbox (get_std_formatter ()) indent
let close_box () = pp_close_box (get_std_formatter ()) ()
let open_tbox () = pp_open_tbox (get_std_formatter ()) ()
let close_tbox () = pp_close_tbox (get_std_formatter ()) ()
let set_tab () = pp_set_tab (get_std_formatter ()) ()
let print_tbreak spaces offset = pp_print_tbreak (get_std_formatter ()) spaces offset
let print_tab () = pp_print_tab (get_std_formatter ()) ()
let set_margin margin = pp_set_margin (get_std_formatter ()) margin
let get_margin () = pp_get_margin (get_std_formatter ()) ()
let set_max_indent indent = pp_set_max_indent (get_std_formatter ()) indent
let get_max_indent () = pp_get_max_indent (get_std_formatter ()) ()
let get_geometry () = pp_get_geometry (get_std_formatter ()) ()
let update_geometry update = pp_update_geometry (get_std_formatter ()) update
let set_geometry ~max_indent ~margin = pp_set_geometry (get_std_formatter ()) ~max_indent ~margin
let safe_set_geometry ~max_indent ~margin = pp_safe_set_geometry (get_std_formatter ()) ~max_indent ~margin
let set_max_boxes depth = pp_set_max_boxes (get_std_formatter ()) depth
let get_max_boxes () = pp_get_max_boxes (get_std_formatter ()) ()
let over_max_boxes () = pp_over_max_boxes (get_std_formatter ()) ()
let set_ellipsis_text text = pp_set_ellipsis_text (get_std_formatter ()) text
let get_ellipsis_text () = pp_get_ellipsis_text (get_std_formatter ()) ()
let open_stag tag = pp_open_stag (get_std_formatter ()) tag
let close_stag () = pp_close_stag (get_std_formatter ()) ()
let open_tag tag = pp_open_tag (get_std_formatter ()) tag
let close_tag () = pp_close_tag (get_std_formatter ()) ()
let set_print_tags wanted = pp_set_print_tags (get_std_formatter ()) wanted
let set_mark_tags wanted = pp_set_mark_tags (get_std_formatter ()) wanted
let set_tags wanted = pp_set_tags (get_std_formatter ()) wanted
let get_print_tags () = pp_get_print_tags (get_std_formatter ()) ()
let get_mark_tags () = pp_get_mark_tags (get_std_formatter ()) ()
let set_formatter_stag_functions functions = pp_set_formatter_stag_functions (get_std_formatter ()) functions
let get_formatter_stag_functions () = pp_get_formatter_stag_functions (get_std_formatter ()) ()
let set_formatter_tag_functions functions = pp_set_formatter_tag_functions (get_std_formatter ()) functions
let get_formatter_tag_functions () = pp_get_formatter_tag_functions (get_std_formatter ()) ()
let set_formatter_out_functions devices = pp_set_formatter_out_functions (get_std_formatter ()) devices
let get_formatter_out_functions () = pp_get_formatter_out_functions (get_std_formatter ()) ()
let set_formatter_out_channel channel = pp_set_formatter_out_channel (get_std_formatter ()) channel

let set_formatter_output_functions out_string out_flush =
  pp_set_formatter_output_functions (get_std_formatter ()) out_string out_flush

let get_formatter_output_functions () = pp_get_formatter_output_functions (get_std_formatter ()) ()

let set_all_formatter_output_functions ~out ~flush ~newline ~spaces =
  pp_set_all_formatter_output_functions (get_std_formatter ()) ~out ~flush ~newline ~spaces

let get_all_formatter_output_functions () = pp_get_all_formatter_output_functions (get_std_formatter ()) ()
