(* Labels, partial applications, `let` and `open` in classes, and objects inside objects. *)
class labelled ~x ?(y = 2) ~z () = object method digits = (100 * x) + (10 * y) + z end
class partial = labelled ~z:1
class complete = partial ~x:2 ()
class forwards ?y () = labelled ?y ~x:9 ~z:0 ()

class annotated : int -> object method digits : int end =
  fun n -> object inherit labelled ~x:n ~z:n () end

let () =
  Printf.printf "%d %d %d\n" (new complete)#digits (new forwards ~y:7 ())#digits
    (new annotated 4)#digits

module Constants = struct let base = 4 end

class prefixed =
  let open Constants in
  let rec down n = if n = 0 then base else down (n - 1) and id x = x in
  fun (p, q) -> object method sum = id (down p) + q method name = id "prefixed" end

let () = let o = new prefixed (1, 2) in Printf.printf "%s %d\n" o#name o#sum

class virtual needs_size = object
  val virtual mutable size : int
  method grow = size <- size + 1; size
end

class counted = object
  val mutable size = 10
  initializer print_endline "counted"
end

class diamond = object
  inherit counted
  inherit needs_size as first
  inherit counted
  method twice = ignore first#grow; first#grow
end

let () = Printf.printf "%d\n" (new diamond)#twice

class outer = object (self)
  val x = 1
  method private secret = 20
  method inner = object
    val y = 300
    method total = x + self#secret + y
    method reset = {< y = x >}
  end
end

let () = Printf.printf "%d %d\n" (new outer)#inner#total (new outer)#inner#reset#total

let local (n : int) =
  let module M = struct class c = object method n = n end end in
  object inherit M.c as super method! n = super#n + 1 end

let () = Printf.printf "%d\n" (local 1)#n

(* As a class type, a class has no parameters. *)
class type doubled = object inherit labelled method twice : int end

(* A prefix may mention its own group, as long as it does not use it yet. *)
class maker = let make () = new made in object method size : int = (make ())#size end
and made = object method size = 3 end

let () = Printf.printf "%d\n" (new maker)#size
