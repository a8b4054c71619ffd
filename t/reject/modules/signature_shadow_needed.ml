module M : sig val x : int val x : string end = struct let x = "" end
module type S = sig include sig type t val x : t end type t = int end
