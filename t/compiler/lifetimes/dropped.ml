(* What ocamlopt's binary frees is freed. Each case drops a large list, and asks for the live size.
   There is no weak pointer here, since one would change how the program is compiled. *)
let length = 100_000
let[@inline never] large () = List.init length Fun.id
let live () = Gc.full_major (); Gc.full_major (); (Gc.stat ()).live_words
let at_start = live ()

let[@inline never] report name =
  Printf.printf "%s: %s\n" name (if live () - at_start < length then "gone" else "ALIVE")

let[@inline never] use list = ignore (Sys.opaque_identity (List.length list))

(* The check can fail. *)
let () = let list = large () in report "still used"; use list

(* Mutable blocks whose first contents are constants. *)
type log = Next of int list * log ref | End

let last = ref (ref End)
let note list = let next = ref End in !last := Next (list, next); last := next
let () = note (large ()); note []; report "the first cell of a log"
let () =
  let cell = ref [] in cell := large (); use !(Sys.opaque_identity cell); report "a local ref"
let slots = [| ref [] |]
let () = slots.(0) := large (); slots.(0) <- ref []; report "an item that was replaced"

(* Locals of the main program that a function mentions. *)
let () =
  let list = large () in
  let[@inline never] peek () = use list in
  peek (); peek ();
  report "under a local function"

let () =
  let list = large () in
  Sys.opaque_identity (fun () -> use list) ();
  report "under a closure"

let main () =
  let list = large () in
  let rec again n = if n > 0 then (use list; again (n - 1); use list) in
  again 2;
  report "under a function of main"

let () = main ()

module Holder () = struct
  let list = large ()
  let[@inline never] peek () = use list
end

let () = (let module H = Holder () in H.peek (); H.peek ()); report "in a local module"

(* One field is needed after a call, and the other is not. *)
let[@inline never] field pair =
  let name = fst pair in
  report "beside a field that was read"; print_endline name

let () = field ("name", large ()); field (Sys.opaque_identity ("other", large ()))

let[@inline] then_print list name = use list; report "beside a free variable"; print_endline name
let[@inline never] closure list name = Sys.opaque_identity (fun () -> then_print list name)
let () = closure (large ()) "name" (); closure (large ()) "other" ()

let[@inline never] size array =
  let size = Array.length array in
  report "in an array that was measured"; Printf.printf "%d\n" size

let () = size [| large () |]; size [| []; large () |]

(* A ref that becomes a variable, and a loop. *)
let[@inline never] turns n =
  let list = ref (large ()) in
  for _ = 1 to n do use !list; list := []; report "in a ref that was assigned" done

let () = turns 1; turns 1
