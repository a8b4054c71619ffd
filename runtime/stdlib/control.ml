open Effect.Deep

type 'r prompt = {
  capture : 'a. (('a, 'r) continuation -> 'r) -> 'a; (* runs its argument outside the delimiter *)
  delimit : (unit -> 'r) -> 'r;
}

type 'a cont = { jump : 'b. 'a -> 'b }

let resume k value = continue (Multicont.Deep.clone_continuation k) value

let reset (type r) (body : r prompt -> r) : r =
  let module Own = struct
    type _ Effect.t += Capture : (('a, r) continuation -> r) -> 'a Effect.t
  end in
  let delimit action : r = try action () with effect Own.Capture receiver, k -> receiver k in
  let capture receiver = Effect.perform (Own.Capture receiver) in
  delimit (fun () -> body { capture; delimit })

let shift prompt f = prompt.capture (fun k -> prompt.delimit (fun () -> f (resume k)))

(* The captured continuation waits for a thunk, so that [f] runs inside it. *)
let callcc prompt f =
  let receiver k =
    let jump value = prompt.capture (fun _ -> resume k (fun () -> value)) in
    resume k (fun () -> f { jump })
  in
  prompt.capture receiver ()

let throw cont value = cont.jump value
