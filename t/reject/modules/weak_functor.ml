module F () = struct type t = A let r = ref [] end
module M : sig type t val r : t list ref end =
  F ()
