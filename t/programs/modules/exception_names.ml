(* An exception is named by the modules around it, as far as those have a path. *)
exception Top

module M = struct exception In_module module N = struct exception Nested end end
module F (X : sig end) = struct exception In_functor end
module G () = struct exception In_generative end
module Applied = F (M)
module Generated = G ()
include struct exception Included end
open struct exception Opened end
module rec R : sig exception Recursive end = struct exception Recursive end
module S : sig exception Sealed end = struct exception Sealed end
module Renamed = struct exception Other = M.In_module end
module type PACKED = sig exception Packed end

let () =
  let module L = struct exception Local end in
  let module P = (val (module struct exception Packed end : PACKED)) in
  List.iter
    (fun e -> print_endline (Printexc.to_string e))
    [ Top; M.In_module; M.N.Nested; Applied.In_functor; Generated.In_generative; Included; Opened;
      R.Recursive; S.Sealed; Renamed.Other; L.Local; P.Packed; Exit; Queue.Empty; Not_found ]
