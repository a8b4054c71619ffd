(* Corners of one-shot handlers. OCaml 4.13 has no effects, so each result stands beside its expression. *)
open Effect
open Effect.Deep
type _ Effect.t += Get : int t | Put : int -> unit t | Scale : float -> float t

let check name expected actual = Printf.printf "%s: %s\n" name (if expected = actual then "ok" else "WRONG")

let rec nest depth body = if depth = 0 then body () else try 1 + nest (depth - 1) body with effect Put _, k -> continue k ()

let () =
  let waiting = ref [] in
  let seen = ref [] in
  for i = 1 to 3 do
    try let twice = 2 * i in let n = perform Get in seen := (i, twice, n) :: !seen
    with effect Get, k -> waiting := (fun () -> continue k (10 * i)) :: !waiting
  done;
  List.iter (fun wake -> wake ()) !waiting;
  check "each iteration keeps its variables" [ (1, 2, 10); (2, 4, 20); (3, 6, 30) ] !seen;
  check "a case is entered again" [ 1; 2; 3 ]
    (match List.iter (fun n -> perform (Put n)) [ 1; 2; 3 ] with
     | () -> []
     | effect Put n, k -> let rest = continue k () in n :: rest);
  check "many handlers" 100_005 (try nest 100_000 (fun () -> perform Get) with effect Get, k -> continue k 5);
  check "unhandled through handlers" 12 (nest 3 (fun () -> try perform Get with Unhandled Get -> 9));
  check "a guard runs outside" "outer"
    (try (try perform (Put 1); "body" with effect Put _, _ when perform Get = 0 -> "inner" | effect Get, _ -> "same")
     with effect Get, _ -> "outer");
  check "a value case runs outside" 2
    (try (match 0 with _ -> perform Get | effect Get, k -> continue k 1) with effect Get, k -> continue k 2);
  check "a raise in a case is not caught beside it" "outer"
    (try (match perform Get with _ -> "value" | exception Exit -> "beside" | effect Get, _ -> raise Exit) with Exit -> "outer");
  check "discontinue reaches the exception case" "beside"
    (match perform Get with _ -> "value" | exception Exit -> "beside" | effect Get, k -> discontinue k Exit);
  check "floats" [| 3.; 5. |] (try Array.map (fun x -> perform (Scale x)) [| 1.5; 2.5 |] with effect Scale x, k -> continue k (2. *. x));
  let suspension = lazy (perform Get) in
  check "lazy" (true, 4)
    (let was_undefined = ref false in
     try let n = Lazy.force suspension in (!was_undefined, n)
     with effect Get, k -> (try ignore (Lazy.force suspension) with Lazy.Undefined -> was_undefined := true); continue k 4);
  check "methods and initializers" 8
    (try (object val mutable n = perform Get initializer n <- n + perform Get method n = n end)#n with effect Get, k -> continue k 4);
  check "resumed under another handler" 7
    (let resume = try ignore (perform (Put 0)); let n = perform Get in fun () -> n with effect Put _, k -> fun () -> continue k () () in
     try resume () with effect Get, k -> continue k 7)
