let size = 10
let board = ref (Array.make_matrix size size false)

let neighbours b x y =
  let n = ref 0 in
  for dx = -1 to 1 do
    for dy = -1 to 1 do
      if (dx, dy) <> (0, 0) && b.((x + dx + size) mod size).((y + dy + size) mod size) then incr n
    done
  done;
  !n;;

let step b = Array.mapi (fun x -> Array.mapi (fun y alive ->
  match alive, neighbours b x y with true, (2 | 3) | false, 3 -> true | _ -> false)) b;;

let show b =
  Array.iter (fun row -> print_endline (String.init size (fun i -> if row.(i) then 'O' else '.'))) b;;

List.iter (fun (x, y) -> !board.(x).(y) <- true) [0, 1; 1, 2; 2, 0; 2, 1; 2, 2];;

let seen = Hashtbl.create 64;;
let generation = ref 0;;
while not (Hashtbl.mem seen !board) do
  Hashtbl.add seen !board !generation;
  if !generation mod 15 = 0 then begin
    print_string "generation "; print_int !generation; print_newline (); show !board
  end;
  board := step !board;
  generation := !generation + 1
done;;
Printf.printf "repeats after %d\n" (!generation - Hashtbl.find seen !board);;
