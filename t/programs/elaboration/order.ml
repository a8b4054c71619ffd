(* The order of evaluation in the forms where ocamlopt departs from right to left. *)
let t s v = print_string s; v
let line name f = print_string (name ^ ": "); ignore (f ()); print_newline ()
let three ~a ~b ~c = a + b + c
let staged x = print_string "<x>"; fun ~y ~z -> x + y + z
let defaults ?(a = t "a" 1) b ?(c = t "c" (a + b)) () = a + b + c
type cell = { mutable v : int }
let action = ref succ
type _ wrap = Wrap of { first : int; mutable second : int }

let () =
  line "match" (fun () -> match t "1" 1, t "2" 2, t "3" 3 with p -> p);
  line "match exception" (fun () -> match t "1" 1, t "2" 2 with p -> p | exception Exit -> 0, 0);
  line "nested match" (fun () -> match (t "1" 1, t "2" 2), t "3" 3 with (a, b), c -> a + b + c);
  line "let" (fun () -> let a, (b, c) = t "1" 1, (t "2" 2, t "3" 3) in a + b + c);
  line "let constructor" (fun () -> let (), b = t "1" (), t "2" 2 in b);
  line "pipe" (fun () -> t "x" 1 |> t "f" succ |> t "g" pred);
  line "at" (fun () -> t "g" pred @@ t "f" succ @@ t "x" 1);
  line "callee" (fun () -> print_int (!action (action := pred; 5)));
  line "block callee" (fun () -> (print_string "f"; succ) (t "x" 1));
  line "omitted" (fun () -> let g = three ~c:(t "c" 3) ~b:(t "b" 2) in print_string "|"; g ~a:1 + g ~a:2);
  line "omitted middle" (fun () -> let g = staged (t "x" 1) ~z:(t "z" 3) in print_string "|"; g ~y:1 + g ~y:2);
  line "defaults" (fun () -> let g = defaults 5 in print_string "|"; g () + g ~c:0 ());
  line "mutable parameter" (fun () ->
    let c = { v = 1 } in
    let g = (fun { v } () -> v) c in
    c.v <- 2; print_int (g ()));
  line "lazy parameter" (fun () -> let g = (fun (lazy x) y -> x + y) (lazy (t "l" 1)) in print_string "|"; g 1);
  line "refutable parameter" (fun () ->
    try let _ : int -> int = (fun [@warning "-8"] (Some x) y -> x + y) None in print_string "late"
    with Match_failure _ -> print_string "early");
  line "inline record" (fun () -> Wrap { second = t "2" 2; first = t "1" 1 });
  line "polymorphic variant" (fun () -> `A (t "1" 1, t "2" 2));
  line "long list" (fun () ->
    [ t "a" 0; t "b" 0; 0; 0; 0; 0; 0; 0; 0; 0; 0; 0; t "c" 0; 0; 0; 0; 0; 0; 0; 0; t "d" 0 ]);
  line "divide" (fun () -> try t "1" 1 / t "0" 0 with Division_by_zero -> 0);
  line "boxed compare" (fun () -> t "1" 1L > t "2" 2L, t "3" 1l <= t "4" 2l);
  line "min" (fun () -> min (t "1" 1) (t "2" 2));
  line "bytes" (fun () -> Bytes.set (t "b" (Bytes.create 1)) (t "i" 0) (t "c" 'c'));
  line "string" (fun () -> (t "s" "abc").[t "i" 0]);
  line "compare" (fun () -> compare (t "1" 1) (t "2" 2), compare (t "3" "") (t "4" ""));
  line "boxed divide" (fun () -> Int64.div (t "1" 1L) (t "2" 2L));
  line "force" (fun () -> let f = lazy (t "f" succ) in Lazy.force f (t "x" 1));
  line "send" (fun () -> (t "o" (object method m a b = a + b end))#m (t "1" 1) (t "2" 2));
  line "object" (fun () ->
    (object val a = t "a" 1 val b = t "b" 1 method m = {< a = t "A" b; b = t "B" a >} end)#m);
  line "functor" (fun () ->
    let module F (X : sig end) (Y : sig end) = struct let () = t "F" () end in
    let module _ = F (struct let () = t "X" () end) (struct let () = t "Y" () end) in ());
  line "binding operators" (fun () ->
    let ( let* ) x f = t "!" f x and ( and* ) a b = t "&" (a, b) in
    let* a = t "1" 1 and* b = t "2" 2 and* c = t "3" 3 in a + b + c)
