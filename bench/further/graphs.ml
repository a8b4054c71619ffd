(* Shortest paths and components on a grid. Stresses Queue, a pairing heap and mutable records. *)

let size default = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else default

type 'a heap = Empty | Heap of 'a * 'a heap list

let merge a b =
  match (a, b) with
  | Empty, h | h, Empty -> h
  | Heap (x, xs), Heap (y, ys) -> if x <= y then Heap (x, b :: xs) else Heap (y, a :: ys)

let rec merge_pairs = function
  | [] -> Empty
  | [ h ] -> h
  | a :: b :: rest -> merge (merge a b) (merge_pairs rest)

type cell = { cost : int; mutable best : int; mutable parent : cell option }

let neighbours n (x, y) =
  List.filter
    (fun (x, y) -> x >= 0 && y >= 0 && x < n && y < n)
    [ (x + 1, y); (x - 1, y); (x, y + 1); (x, y - 1) ]

let shortest n grid =
  let rec visit = function
    | Empty -> grid.(n - 1).(n - 1).best
    | Heap ((distance, (x, y)), rest) ->
        let relax heap (i, j) =
          let next = grid.(i).(j) in
          if distance + next.cost >= next.best then heap
          else begin
            next.best <- distance + next.cost;
            next.parent <- Some grid.(x).(y);
            merge (Heap ((next.best, (i, j)), [])) heap
          end
        in
        visit (List.fold_left relax (merge_pairs rest) (neighbours n (x, y)))
  in
  visit (Heap ((0, (0, 0)), []))

let reachable n grid =
  let seen = Array.make_matrix n n false and queue = Queue.create () and count = ref 0 in
  Queue.add (0, 0) queue;
  while not (Queue.is_empty queue) do
    neighbours n (Queue.pop queue)
    |> List.iter (fun (x, y) ->
           if (not seen.(x).(y)) && grid.(x).(y).cost < 9 then begin
             seen.(x).(y) <- true;
             incr count;
             Queue.add (x, y) queue
           end)
  done;
  !count

let () =
  let n = size 300 in
  for round = 1 to 8 do
    let cost x y = 1 + (((x * x) + (y * 31 * round) + (x * y)) mod 9) in
    let cell x y = { cost = cost x y; best = max_int; parent = None } in
    let grid = Array.init n (fun x -> Array.init n (cell x)) in
    let distance = shortest n grid in
    Printf.printf "%d %d\n" distance (reachable n grid)
  done
