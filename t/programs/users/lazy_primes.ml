type 'a stream = Cons of 'a * 'a stream Lazy.t

let rec from n = Cons (n, lazy (from (n + 1)))
let rec take n (Cons (x, rest)) = if n = 0 then [] else x :: take (n - 1) (Lazy.force rest)
let rec filter p (Cons (x, (lazy rest))) = if p x then Cons (x, lazy (filter p rest)) else filter p rest
let rec map f (Cons (x, r)) = Cons (f x, lazy (map f (Lazy.force r)))
let rec sieve (Cons (p, r)) = Cons (p, lazy (sieve (filter (fun n -> n mod p <> 0) (Lazy.force r))))

let rec merge (Cons (x, xs) as a) (Cons (y, ys) as b) =
  if x < y then Cons (x, lazy (merge (Lazy.force xs) b))
  else if x > y then Cons (y, lazy (merge a (Lazy.force ys)))
  else Cons (x, lazy (merge (Lazy.force xs) (Lazy.force ys)))

let rec hamming = Cons (1, lazy (merge (map (( * ) 2) hamming) (merge (map (( * ) 3) hamming) (map (( * ) 5) hamming))))

let collatz = Seq.unfold (function 0 -> None | 1 -> Some (1, 0) | n -> Some (n, if n mod 2 = 0 then n / 2 else 3 * n + 1))

let print_ints l = List.iter (Printf.printf "%d ") l; print_newline ()

let () =
  print_ints (take 8 (sieve (from 2)));
  print_ints (take 20 hamming);
  print_ints [ List.nth (take 500 hamming) 499 ];
  print_ints (List.of_seq (collatz 7))
