(* None of these functions is tail-recursive, and each goes a million calls deep. *)

let rec range low high = if low > high then [] else low :: range (low + 1) high
let rec map f = function [] -> [] | x :: rest -> let y = f x in y :: map f rest
let rec sum = function [] -> 0 | x :: rest -> x + sum rest

let () = Printf.printf "%d\n" (sum (map (fun n -> n * n) (range 1 1_000_000)))
