module F (X : sig module type T module M : T end) = struct
  let y = X.M.x
end
