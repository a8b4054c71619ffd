(* Class types and signatures hide private methods and variables, whose names an heir may reuse. *)
class type readable = object method get : int end

class sealed : readable = object (self)
  val x = 1
  method private extra = 10
  method get = x + self#extra
end

class reuses = object (self)
  inherit sealed
  val x = "x"
  method private extra = "!"
  method text = x ^ self#extra
end

let () = Printf.printf "%d %s\n" (new reuses)#get (new reuses)#text

(* Four ways for a private method to become public. *)
class by_use = object (self) method private p = 1 method q = (fun o -> o#p) self end
class shy = object method private p = 2 end
class by_declaration = object inherit shy method virtual p : int end
class by_annotation = object (_ : < p : int; .. >) inherit shy end
class by_constraint : object method p : int end = object inherit shy end

let () =
  Printf.printf "%d %d %d %d\n" (new by_use)#p (new by_declaration)#p (new by_annotation)#p
    (new by_constraint)#p

module type CELLS = sig
  class ['a] cell : ?bonus:int -> 'a -> object
    val mutable content : 'a
    method get : 'a
    method private bonus : int
  end

  class virtual scored : object method virtual score : int end
  class type has_score = object method score : int end
end

module Cells : CELLS = struct
  let padding = 0
  class type has_score = object method score : int end
  class virtual scored = object method virtual score : int end

  class ['a] cell ?(bonus = 0) (x : 'a) = object
    val hidden = bonus
    val mutable content = x
    method get = content
    method private bonus = hidden
  end
end

module Extend (X : CELLS) = struct
  class both = object (self)
    inherit [int] X.cell ~bonus:5 1
    inherit X.scored
    val hidden = "another"
    method score = content + self#bonus + String.length hidden
  end
end

module Extended = Extend (struct include Cells end)

let score (o : #Cells.has_score) = o#score
let () = Printf.printf "%d\n" (score (new Extended.both))

module Replaced = struct
  include Extended
  class both = object inherit Extended.both method twice = 2 * content end
end

let () = Printf.printf "%d\n" (new Replaced.both)#twice
