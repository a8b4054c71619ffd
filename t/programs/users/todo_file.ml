(* Keeps a to-do list in a file, driven by command-line flags. *)
type item = { title : string; priority : int; finished : bool }

let file = Filename.temp_file "todo" ".txt"

let save items =
  let oc = open_out file in
  Fun.protect ~finally:(fun () -> close_out oc) @@ fun () ->
  List.iter (fun i -> Printf.fprintf oc "%b %d %S\n" i.finished i.priority i.title) items

let load () =
  let ic = open_in file in
  let rec go acc = match input_line ic with
    | line -> go (Scanf.sscanf line "%B %d %S" (fun finished priority title -> { title; priority; finished }) :: acc)
    | exception End_of_file -> close_in ic; List.rev acc in
  go []

let priority = ref 2
let specs = Arg.align [
  "-p", Arg.Set_int priority, "N priority of the next items";
  "-done", Arg.Int (fun n -> save (List.mapi (fun i x -> if i = n then { x with finished = true } else x) (load ()))),
  "N tick an item" ]

let run args =
  try Arg.parse_argv ~current:(ref 0) (Array.of_list ("todo" :: args)) specs
        (fun title -> save (load () @ [ { title; priority = !priority; finished = false } ])) "usage: todo"
  with Arg.Bad message | Arg.Help message -> print_string message

let () =
  at_exit (fun () -> Sys.remove file; Printf.printf "left behind: %b\n" (Sys.file_exists file));
  List.iter run [ [ "buy milk"; "-p"; "1"; "fix the \"roof\"" ]; [ "-done"; "0" ]; [ "-p"; "high" ] ];
  load () |> List.sort (fun a b -> a.priority - b.priority)
  |> List.iter (fun i -> Printf.printf "[%s] (%d) %s\n" (if i.finished then "x" else " ") i.priority i.title);
  try ignore (open_in "no/such/file") with Sys_error m -> print_endline m
