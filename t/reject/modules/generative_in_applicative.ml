module F () = struct type t end
module G (X : sig end) = struct
  module M = F ()
end
