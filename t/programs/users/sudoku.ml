let puzzle = {|
53..7.... 6..195... .98....6.
8...6...3 4..8.3..1 7...2...6
.6....28. ...419..5 ....8..79|}

let grid =
  let cells = Str.global_replace (Str.regexp "[ \n]+") "" puzzle in
  Array.init 9 (fun r -> Array.init 9 (fun c ->
    match cells.[9 * r + c] with '.' -> 0 | d -> Char.code d - Char.code '0'))

let allowed r c n =
  let ok = ref true in
  for i = 0 to 8 do
    if grid.(r).(i) = n || grid.(i).(c) = n || grid.(r / 3 * 3 + i / 3).(c / 3 * 3 + i mod 3) = n then
      ok := false
  done;
  !ok

exception Solved
let tries = ref 0

let rec solve k =
  if k = 81 then raise Solved;
  let r = k / 9 and c = k mod 9 in
  if grid.(r).(c) <> 0 then solve (k + 1)
  else begin
    for n = 1 to 9 do
      if allowed r c n then (incr tries; grid.(r).(c) <- n; solve (k + 1); grid.(r).(c) <- 0)
    done
  end

let _ =
  try solve 0; print_endline "no solution" with Solved ->
    Array.iteri (fun r row ->
      if r > 0 && r mod 3 = 0 then print_endline "------+-------+------";
      Array.iteri (fun c n -> Printf.printf "%s%d" (if c = 0 then "" else if c mod 3 = 0 then " | " else " ") n) row;
      print_char '\n') grid;
    Printf.printf "%d tries\n" !tries
