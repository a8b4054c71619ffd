(* The order of evaluation, and the moment at which a function reads its parameters. *)
let say text x = print_string (text ^ " "); x
let line name f = print_string (name ^ ": "); ignore (f ()); print_newline ()
let[@inline never] one a = a + 1
let[@inline never] two a b = a + b
let unknown = Sys.opaque_identity
type r = { a : int; mutable b : int }
let () =
  line "known 1" (fun () -> (say "f" (); one) (say "a" 1));
  line "known 2" (fun () -> (say "f" (); two) (say "a" 1) (say "b" 2));
  line "partial" (fun () -> (say "f" (); two) (say "a" 1));
  line "unknown 1" (fun () -> (say "f" (); unknown one) (say "a" 1));
  line "unknown 2" (fun () -> (say "f" (); unknown two) (say "a" 1) (say "b" 2));
  line "unknown 3" (fun () -> (unknown (say "f" two)) (say "a" 1) (say "b" 2));
  line "over" (fun () -> (say "f" (); say) (say "a" "g") (say "b" one) (say "c" 2));
  line "pipe" (fun () -> say "a" 1 |> (say "f" (); unknown one));
  line "at" (fun () -> (say "f" (); unknown one) @@ say "a" 1);
  line "field" (fun () -> let r = ref one in let r = unknown r in print_int (!r (r := succ; r := pred; 1)));
  line "method" (fun () -> (say "o" (object method m a b = a + b end))#m (say "a" 1) (say "b" 2));
  line "labels" (fun () -> let f ~a ~b ~c = a + b + c in (say "f" f) ~c:(say "c" 1) ~a:(say "a" 1));
  line "labels 2" (fun () ->
      let f ~a ~b ~c ~d = a + b + c + d in
      (say "f" f) ~c:(say "c" 1) ~d:(say "d" 1) ~a:(say "a" 1));
  line "labels 3" (fun () ->
      let f ~a = say "body" (fun ~b ~c -> a + b + c) in
      f ~c:(say "c" 1) ~a:(say "a" 1));
  line "optional" (fun () -> let f ?a ~b ?c () = (a, b, c) in f ~c:(say "c" 1) ~a:(say "a" 1));
  line "optionals" (fun () ->
      let f ?a ?b ~c ?d () = (a, b, c, d) in
      (say "f" f) ~d:(say "d" 1) ~a:(say "a" 1) ~b:(say "b" 1));
  line "tuple" (fun () -> match say "a" 1, say "b" 2 with x, y -> x + y);
  line "tuple exn" (fun () -> match say "a" 1, say "b" 2 with x, y -> x + y | exception Exit -> 0);
  line "let tuple" (fun () -> let x, y = say "a" 1, say "b" 2 in x + y);
  line "record" (fun () -> { (say "r" { a = 1; b = 2 }) with b = say "b" 1 });
  line "set" (fun () -> (say "r" { a = 1; b = 2 }).b <- say "b" 1);
  line "array" (fun () -> (say "a" [| 1 |]).(say "i" 0) <- say "v" 1);
  line "get" (fun () -> (say "a" [| 1 |]).(say "i" 0));
  line "string" (fun () -> (say "a" "x").[say "i" 0]);
  line "bytes" (fun () -> Bytes.set (say "a" (Bytes.create 1)) (say "i" 0) (say "v" 'c'));
  line "compare" (fun () -> compare (say "a" 1) (say "b" 2));
  line "compare f" (fun () -> compare (say "a" 1.) (say "b" 2.));
  line "compare l" (fun () -> compare (say "a" 1L) (say "b" 2L));
  line "div" (fun () -> say "a" 1 / say "b" 2 + say "c" 1 mod say "d" 2);
  line "div l" (fun () -> Int64.div (say "a" 1L) (say "b" 2L));
  line "get16" (fun () -> String.get_int16_le (say "a" "xx") (say "i" 0));
  line "binding" (fun () ->
      let ( let* ) x f = f x and ( and* ) a b = a, b in
      let* x = say "a" 1 and* y = say "b" 1 and* z = say "c" 1 in
      x + y + z);
  line "default" (fun () -> let f ?(x = say "x" 1) (Some y) z = x + y + z in say "then" (f (Some 1)));
  line "default fun" (fun () -> let f ?(x = say "x" 1) y = fun z -> x + y + z in say "then" (f 1));
  line "default alone" (fun () -> let f ?(x = say "x" 1) = fun z -> x + z in say "then" (f ~x:1, f ?x:None));
  line "default function" (fun () ->
      let f ?(x = say "x" 1) y = function 0 -> x | z -> y + z in
      say "then" (f 1));
  line "default paren" (fun () ->
      let f ?(x = say "x" 1) y = (function 0 -> x | z -> y + z) in
      say "then" (f 1));
  line "default typed" (fun () ->
      let f ?(x = say "x" 1) y : int -> int = function 0 -> x | z -> y + z in
      say "then" (f 1));
  line "default newtype" (fun () -> let f ?(x = say "x" 1) y (type a) (z : a) = x + y in say "then" (f 1));
  line "lazy" (fun () -> let f (lazy x) y = x + y in say "then" (f (lazy (say "x" 1))));
  line "lazy function" (fun () ->
      let f = function (lazy x) -> fun y -> x + y in
      say "then" (f (lazy (say "x" 1))));
  line "lazy order" (fun () ->
      let f (lazy x) ?(d = say "d" 1) (lazy y) = x + y + d in
      f (lazy (say "x" 1)) (lazy (say "y" 1)));
  line "failure" (fun () ->
      let f (Some x) (Some y) = x + y in
      try f (Some 1) None with Match_failure (_, l, c) -> Printf.printf "%d %d" l c; 0);
  line "failure 2" (fun () ->
      let f (Some x) (Some y) = x + y in
      try f None None with Match_failure (_, l, c) -> Printf.printf "%d %d" l c; 0);
  line "failure 3" (fun () ->
      let f = fun (Some x) (Some y) -> x + y in
      try f None None with Match_failure (_, l, c) -> Printf.printf "%d %d" l c; 0);
  line "class" (fun () ->
      let module M = struct class c ?(x = say "x" 1) (lazy y) z = object method m = x + y + z end end in
      say "then" (new M.c (lazy (say "y" 1))))

let () =
  let open Bigarray in
  let row = Array1.create int c_layout 1 and grid = Array2.create int c_layout 1 1 in
  let any array = (say "a" array).{say "i" 0, say "j" 0} in
  line "bigarray 1" (fun () -> (say "a" row).{say "i" 0} <- say "v" 1);
  line "bigarray 2" (fun () -> (say "a" grid).{say "i" 0, say "j" 0} <- say "v" 1);
  line "bigarray get" (fun () -> (say "a" grid).{say "i" 0, say "j" 0});
  line "bigarray of any kind" (fun () -> any grid)
