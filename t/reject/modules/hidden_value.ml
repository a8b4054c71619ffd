module M : sig end = struct let x = 1 end
let y = M.x
