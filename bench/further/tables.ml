(* Edit distance, a knapsack and a sieve. Stresses int arrays, strings, min and max. *)

let size default = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else default

let distance a b =
  let n = String.length a and m = String.length b in
  let d = Array.make_matrix (n + 1) (m + 1) 0 in
  for i = 0 to n do
    for j = 0 to m do
      d.(i).(j) <-
        (if i = 0 || j = 0 then i + j
         else
           let change = if a.[i - 1] = b.[j - 1] then 0 else 1 in
           min (d.(i - 1).(j - 1) + change) (1 + min d.(i - 1).(j) d.(i).(j - 1)))
    done
  done;
  d.(n).(m)

let knapsack items room =
  let best = Array.make (room + 1) 0 in
  List.iter
    (fun (weight, worth) ->
      for w = room downto weight do
        best.(w) <- max best.(w) (best.(w - weight) + worth)
      done)
    items;
  best.(room)

let primes limit =
  let marks = Bytes.make (limit + 1) '1' and count = ref 0 in
  for i = 2 to limit do
    if Bytes.get marks i = '1' then begin
      incr count;
      let j = ref (i * i) in
      while !j <= limit do
        Bytes.set marks !j '0';
        j := !j + i
      done
    end
  done;
  !count

let () =
  let n = size 600 in
  let word k = String.init n (fun i -> Char.chr (97 + (i * i * k mod 23))) in
  let add sum k = sum + distance (word k) (word (k + 1)) in
  let total = List.fold_left add 0 (List.init 40 succ) in
  Printf.printf "%d\n" total;
  let items = List.init n (fun i -> (1 + (i * 37 mod 101), i * 91 mod 203)) in
  Printf.printf "%d\n" (knapsack items (40 * n));
  Printf.printf "%d\n" (primes (30_000 * n))
