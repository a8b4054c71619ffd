module type S = sig end
let (module M : S) = (module struct end : S)
