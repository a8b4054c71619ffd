module F (X : sig end) = struct
  let rec x =
    x + 1
end
