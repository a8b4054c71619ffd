(* The interface adds the labels, which change nothing at run time. *)

include Array
