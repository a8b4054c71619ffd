let g () = let module C = struct module type S = sig end end in (module struct end : C.S)
