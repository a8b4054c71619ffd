(** The former name of [Stdlib]. *)

include module type of struct
  include Stdlib
end
