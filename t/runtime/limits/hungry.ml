(* Uses up memory in the way that its argument names. *)
let rec hoard make kept = hoard make (Sys.opaque_identity (make () :: kept))
let rec descend depth = 1 + descend (depth + 1)

let () =
  try
    match Sys.argv.(1) with
    | "cells" -> hoard (fun () -> ref 0) []
    | "arrays" -> hoard (fun () -> Array.make 10_000 0) []
    | "string" -> ignore (Sys.opaque_identity (Bytes.make (1 lsl 32) 'x'))
    | _ -> print_int (descend 0)
  with Out_of_memory | Stack_overflow -> print_string "caught"
