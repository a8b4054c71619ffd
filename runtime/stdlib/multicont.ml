(* Deep and shallow continuations are the same kind of block, so these serve both. *)

external clone : 'continuation -> 'continuation = "%clone"
external reperform : 'continuation -> 'a Effect.t -> unit = "%reperform"

type _ Effect.t += Drop : 'a Effect.t

(* Passing an effect on from inside the continuation uses it up, and runs none of its code. *)
let drop k = try reperform k Drop with effect Drop, _ -> ()

let promote k =
  let kept = clone k in
  drop k;
  kept

module Deep = struct
  type ('a, 'b) resumption = ('a, 'b) Effect.Deep.continuation

  let promote = promote
  let demote = clone
  let resume resumption value = Effect.Deep.continue (clone resumption) value
  let abort resumption failure = Effect.Deep.discontinue (clone resumption) failure
  let clone_continuation = clone
  let drop_continuation = drop
end

module Shallow = struct
  open Effect.Shallow

  type ('a, 'b) resumption = ('a, 'b) continuation

  let promote = promote
  let demote = clone
  let resume_with resumption value handler = continue_with (clone resumption) value handler
  let abort_with resumption failure handler = discontinue_with (clone resumption) failure handler
  let clone_continuation = clone
  let drop_continuation = drop
end
