module A = struct type t = A let x = A end
module B = struct
  include struct type t = A let x = A end
  type t = B
end
