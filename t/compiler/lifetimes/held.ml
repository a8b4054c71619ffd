(* A value lives as long as under ocamlopt, even where only a holder that the optimiser would remove
   refers to it. *)
let watched : int ref Weak.t = Weak.create 1
let[@inline never] fresh () = let cell = ref 0 in Weak.set watched 0 (Some cell); cell

let[@inline never] report name =
  Gc.full_major ();
  Printf.printf "%s: %s\n" name (if Weak.check watched 0 then "alive" else "gone")

let[@inline never] use n = ignore (Sys.opaque_identity (n : int))

type record = { cell : int ref; count : int }

let tuple n = let pair = (fresh (), n) in report "tuple"; use (snd pair)
let record n = let r = { cell = fresh (); count = n } in report "record"; use r.count
let nested n = let outer = (n, Some (fresh (), n)) in report "nested"; use (fst outer)

let closure n =
  let cell = fresh () in
  let f wanted = if wanted then incr cell else use n in
  f true; report "closure"; f false

let running n =
  let cell = fresh () in
  let[@inline never] f () = incr cell; report "running closure"; use n in
  f (); f (); use n

let rec second ignored m = if m > 0 then (use m; second ignored (m - 1))
let last _ m = let rec count m = if m > 0 then count (m - 1) in count m

let argument n =
  let cell = fresh () in
  report "argument"; second cell n

let partial n =
  let rest = last (fresh ()) in
  report "partial application"; rest n

let[@inline never] read_twice pair = use (snd pair); report "field read twice"; use (snd pair)
let[@inline never] in_pattern = function Some (_, n) -> report "pattern"; use n | None -> ()

let variable n =
  let holder = ref (ref 0, 0) in
  holder := (fresh (), n);
  let get () = snd !holder in
  for _ = 1 to n do report "ref" done;
  use (get ())

let joined n =
  let pair = if n > 0 then (fresh (), n) else (ref 0, 0) in
  report "join"; use (snd pair)

let looped n =
  let rec loop pair i = if i = 0 then use (snd pair) else (report "loop"; loop pair (i - 1)) in
  loop (fresh (), n) n

(* And no longer. *)
let dropped n = let pair = (fresh (), n) in use (snd pair); report "dropped"
let[@inline never] tupled (_, n) = report "tuple of arguments"; use n

let called_once n =
  let cell = fresh () in
  let f () = incr cell; report "function that is called once"; use n in
  f (); use n

let () =
  List.iter
    (fun case -> case (Sys.opaque_identity 1))
    [ tuple; record; nested; closure; running; argument; partial;
      (fun n -> read_twice (fresh (), n)); (fun n -> in_pattern (Some (fresh (), n))); variable;
      joined; looped; dropped; (fun n -> tupled (fresh (), n)); called_once ]

let () =
  let pair = (fresh (), Sys.opaque_identity 1) in
  report "in the main program"; use (snd pair)
let unused = let cell = fresh () in fun () -> incr cell
let () = report "under a top-level function"
