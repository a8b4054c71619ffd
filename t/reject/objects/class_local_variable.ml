let f x =
  let module M = struct
    class c = object method m = x end
  end in ()
