module M : sig module N : sig type t val r : t list ref end end = struct
  module N = struct type t = A let r = ref [] end
end
