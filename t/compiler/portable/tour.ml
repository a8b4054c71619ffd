(* Leans on each part of the runtime whose C depends on the compiler or the processor. *)
type _ Effect.t += Yield : int -> unit Effect.t

let rec range low high = if low > high then [] else low :: range (low + 1) high
let rec sum = function [] -> 0 | x :: rest -> x + sum rest
let rec even n = n = 0 || odd (n - 1)
and odd n = n <> 0 && even (n - 1)

let rec count_down n k = if n = 0 then k 0 else count_down (n - 1) (fun depth -> k (depth + 1))
let rec fail_at_depth n = if n = 0 then failwith "bottom" else 1 + fail_at_depth (n - 1)

let () =
  Printf.printf "deep %d\n" (sum (range 1 300_000));
  Printf.printf "tail %b %d\n" (even 2_000_001) (count_down 300_000 Fun.id);
  (try ignore (fail_at_depth 300_000) with Failure why -> print_endline why);
  let total = ref 0 in
  (try List.iter (fun n -> Effect.perform (Yield n)) (range 1 1000)
   with effect Yield n, k -> total := !total + n; Effect.Deep.continue k ());
  Printf.printf "effects %d\n" !total;
  let table = Hashtbl.create 1 in
  List.iter (fun n -> Hashtbl.replace table (string_of_int (n mod 1000)) [| float n |]) (range 1 20_000);
  Gc.full_major ();
  Printf.printf "heap %g %d\n" (Hashtbl.find table "7").(0) (Hashtbl.hash (1.5, "key", [ Some 'x' ]));
  let tenth = Sys.opaque_identity 0.1 and large = Sys.opaque_identity max_int in
  Printf.printf "unfused %h\n" ((tenth *. 10.) -. 1.);
  Printf.printf "wraps %d %d %Ld\n" (large + 1) (large * 3) (Int64.div Int64.min_int (Sys.opaque_identity (-1L)));
  Printf.printf "bytes %d %d\n" (compare "\xff" "a") (Char.code (Sys.opaque_identity "??/\200").[3])
