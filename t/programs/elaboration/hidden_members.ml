(* What a class type hides gets a slot of its own, and methods keep the locals that they use. *)
class base start = object (self)
  val mutable n = start
  method private step = 1
  method bump = n <- n + self#step
  method read : int = n
end
class type counter = object method bump : unit method read : int end
class sealed : int -> counter = base
class heir = object (self)
  inherit sealed 10
  val n = "text"
  method step = 100.
  method both = Printf.sprintf "%s %g %d" n self#step self#read
end
class overrider = object inherit base 10 method! private step = 5 end
class exposer = object inherit base 20 method virtual step : int end
class twice = object
  inherit base 1 as first
  inherit! base 2 as second
  method sum = first#read + second#read
end

module Hide : sig class c : object method get : int end end = struct
  class c = object (self) val v = 1 method private secret = v + 1 method get = self#secret end
end
class through_signature = object inherit Hide.c val v = 'v' method secret = v end

module Mixin (Base : sig class c : int -> counter end) = struct
  class c by = object (self)
    inherit Base.c (by * 2) as super
    method! bump = for _ = 1 to by do super#bump done
    initializer self#bump
  end
end
module Mixed = Mixin (struct class c = sealed end)
module Again = Mixin (struct class c n = (Mixed.c n : counter) end)

class labelled ?(scale = 2) ~offset (a, b) =
  let sum = print_string "[let]"; a + b in
  object method value = (scale * sum) + offset end
class partial = labelled ~offset:1
class reordered = fun pair -> labelled pair ~scale:10

let nested outer_value =
  let exception Local of int in
  object (outer)
    val mutable hits = 0
    method private hit = hits <- hits + 1
    method hits = hits
    method child inner_value = object
      method run = outer#hit; hits <- hits + 10;
        try raise (Local inner_value) with Local n -> outer_value +. float n
      method fork = {< >}
    end
  end

let inheriting k = object inherit base k as super method! read = super#read * k end
let rec chain n = object method depth = if n = 0 then 0 else 1 + (chain (n - 1))#depth end

class virtual shape = object (self)
  val virtual sides : int
  method virtual private name : string
  method describe = Printf.sprintf "%s/%d" self#name sides
  initializer print_string "[shape]"
end
class inline_parent size = object
  initializer print_string "[before]"
  inherit shape
  inherit (let doubled = size * 2 in object method size : int = doubled + size end)
  val sides = 4
  method private name = "square"
  initializer print_string "[after]"
end

let () =
  let h = new heir in h#bump; print_endline h#both;
  let o = new overrider and e = new exposer in
  o#bump; e#bump; Printf.printf "%d %d %d %d\n" o#read e#read e#step (new twice)#sum;
  let s = new through_signature in Printf.printf "%d %c\n" s#get s#secret;
  Printf.printf "%d %d\n" (new Mixed.c 3)#read (new Again.c 2)#read;
  let make = new partial in
  let a = make (1, 2) in let b = make (3, 4) in
  Printf.printf " %d %d %d\n" a#value b#value (new reordered (1, 1) ~offset:5)#value;
  let one = nested 0.5 and two = nested 1.5 in
  let x = (one#child 1)#run in let y = (two#child 2)#fork#run in let z = (one#child 3)#run in
  Printf.printf "%g %g %g %d %d\n" x y z one#hits two#hits;
  Printf.printf "%d %d %d\n" (inheriting 3)#read (inheriting 4)#read (chain 50)#depth;
  let p = new inline_parent 5 in Printf.printf " %s %d\n" p#describe p#size;
  Printf.printf "%b %b\n" (Oo.id (Oo.copy p) > Oo.id p) (Hashtbl.hash p = Hashtbl.hash p)
