module type S = sig
  exception E = Not_found
end
