(* What follows samples.ml for OCaml 4.13: the types that 5.0 removed or cannot traverse. *)

let stream_t item =
  let make () =
    let items = some item.make in
    if one_in 2 then Stream.of_list items
    else Stream.from (fun at -> log ("<at " ^ string_of_int at ^ ">"); List.nth_opt items at)
  in
  let show stream =
    string_of_int (Stream.count stream) ^ if !is_quiet then "" else (list item).show
      (Stream.npeek 30 stream)
  in
  sample make show

let weak_table_t data =
  { (Weak_table.(table create add remove fold) item data) with disturb = ignore }
