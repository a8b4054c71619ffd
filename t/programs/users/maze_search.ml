let maze = Array.map Bytes.of_string [|
  "###############";
  "#S  #     #   #";
  "# # # ### # # #";
  "# #   #   # # #";
  "# ##### ### # #";
  "#     #     #E#";
  "###############" |]

let ( .%() ) m (r, c) = Bytes.get m.(r) c
let ( .%()<- ) m (r, c) x = Bytes.set m.(r) c x

let find ch =
  let exception Found of int * int in
  try
    Array.iteri (fun r row -> Option.iter (fun c -> raise_notrace (Found (r, c))) (Bytes.index_opt row ch)) maze;
    raise Not_found
  with Found (r, c) -> r, c

let () =
  let start = find 'S' and goal = find 'E' in
  let queue = Queue.create () and parent = Hashtbl.create 97 in
  Queue.push start queue;
  while not (Queue.is_empty queue) do
    let (r, c) as here = Queue.pop queue in
    [ r - 1, c; r + 1, c; r, c - 1; r, c + 1 ] |> List.iter (fun p ->
      if maze.%(p) <> '#' && not (Hashtbl.mem parent p) then begin
        Hashtbl.add parent p here; Queue.push p queue
      end)
  done;
  let path = Stack.create () in
  let rec back p = if p <> start then (Stack.push p path; back (Hashtbl.find parent p)) in
  back (Hashtbl.find parent goal);
  Stack.iter (fun p -> maze.%(p) <- '.') path;
  Array.iter (fun row -> print_bytes row; print_newline ()) maze;
  Printf.printf "%d steps\n" (Stack.length path + 1);
  print_char maze.%(7, 0)
