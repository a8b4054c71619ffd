(* Counts primes on every core. Each domain takes the next block of numbers until none is left. *)

let limit = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 1_000_000
let block = 10_000

let is_prime n =
  let rec from divisor = divisor * divisor > n || (n mod divisor <> 0 && from (divisor + 1)) in
  n >= 2 && from 2

let next = Atomic.make 0

let rec count found =
  let start = Atomic.fetch_and_add next block in
  if start >= limit then found
  else begin
    let found = ref found in
    for n = start to min limit (start + block) - 1 do
      if is_prime n then incr found
    done;
    count !found
  end

let () =
  let helpers = Domain.recommended_domain_count () - 1 in
  let others = List.init helpers (fun _ -> Domain.spawn (fun () -> count 0)) in
  let total = List.fold_left (fun sum other -> sum + Domain.join other) (count 0) others in
  Printf.printf "%d primes below %d\n" total limit
