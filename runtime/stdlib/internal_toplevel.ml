(* Runs a printer that was installed in the toplevel. A printer of a type with parameters takes a
   printer for each. Those that it gets here only note what they are given, and the toplevel prints
   that afterwards. *)

(* Text, and then a value of the type parameter with that number, unless the number is negative. *)
type piece = { text : string; parameter : int; content : Obj.t }

let run_printer (printer : Obj.t) parameter_count (subject : Obj.t) =
  let buffer = Buffer.create 80 and pieces = ref [] in
  let end_piece parameter content =
    pieces := { text = Buffer.contents buffer; parameter; content } :: !pieces;
    Buffer.clear buffer
  in
  (* A formatter holds text back, so each gap is marked by a string that is known when it comes. *)
  let mark = String.make 1 '?' and waiting = Queue.create () in
  let write text start length =
    if text == mark && not (Queue.is_empty waiting) then
      let parameter, content = Queue.pop waiting in
      end_piece parameter content
    else Buffer.add_substring buffer text start length
  in
  let formatter = Format.make_formatter write ignore in
  let leave_gap parameter target content =
    if target == formatter then Queue.push (parameter, content) waiting;
    Format.pp_print_string target mark
  in
  let rec supply printer parameter =
    if parameter = parameter_count then Obj.obj printer formatter subject
    else supply (Obj.obj printer (leave_gap parameter)) (parameter + 1)
  in
  let () = supply printer 0 in
  Format.pp_print_flush formatter ();
  end_piece (-1) (Obj.repr ());
  List.rev !pieces
