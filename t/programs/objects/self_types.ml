(* The type of self: binary methods, copies, coercions of self, and self inside a type parameter. *)
class virtual comparable = object (_ : 'self)
  method virtual leq : 'self -> bool
end

class money (x : float) = object
  inherit comparable
  val amount = x
  method value = amount
  method leq other = amount <= other#value
  method times k = {< amount = k *. amount >}
end

class ['a] purse (coin : 'a) = object
  constraint 'a = #money
  method coin = coin
end

let least (x : #comparable) y = if x#leq y then x else y
let () = Printf.printf "%g\n" (new purse (least (new money 1.) ((new money 2.)#times 0.25)))#coin#value

class base = object (self)
  method n = 1
  method up = (self :> base)
end

let registry : base list ref = ref []

class heir = object (self)
  inherit base
  method! n = 2
  method extra = ()
  initializer registry := (self :> base) :: !registry
end

let () = Printf.printf "%d " (new heir)#up#n; Printf.printf "%d\n" (List.length !registry)

class virtual ['subject] observer = object
  method virtual notify : 'subject -> unit
end

class ['observer] subject = object (self)
  val mutable observers : 'observer list = []
  method add o = observers <- o :: observers
  method private changed : unit = List.iter (fun o -> o#notify self) observers
end

class ['observer] window = object (self)
  inherit ['observer] subject
  val mutable position = 0
  method position = position
  method move by = position <- position + by; self#changed
end

class ['subject] logger = object
  inherit ['subject] observer
  method notify s = Printf.printf "at %d\n" s#position
end

let () = let w = new window in w#add (new logger); w#move 3; w#move 4

class ['a] linked = object
  constraint 'a = < back : 'a linked; .. >
  method follow (x : 'a) = x#back
end

let follow (l : _ linked) x = l#follow x
