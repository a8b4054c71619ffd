(* Only C makes the weak references and finalisers here, and values live and die as under OCaml. *)
external content_dies : int ref ref -> bool = "content_dies"
external resource : unit -> Obj.t = "resource"
external finalised_after_collection : unit -> int = "finalised_after_collection"

let cell = ref (ref 1)
let _held = resource ()
let () = Printf.printf "%b\n" (content_dies cell)
let () = Printf.printf "%d\n" (finalised_after_collection ())
