(* Polymorphic methods and classes, and recursion between classes. *)
class type ['a] visitor = object
  method number : int -> 'a
  method sum : 'a -> 'a -> 'a
end

(* In a class type, the variables of a method are quantified without being listed. *)
class type expression = object method accept : 'a visitor -> 'a end

class number n = object (_ : #expression) method accept v = v#number n end

class sum (a : expression) (b : expression) = object
  method accept : 'a. 'a visitor -> 'a = fun v -> v#sum (a#accept v) (b#accept v)
end

let tree = new sum (new number 1) (new number 2)

let () =
  Printf.printf "%s = %d\n"
    (tree#accept (object method number = string_of_int method sum = Printf.sprintf "%s + %s" end))
    (tree#accept (object method number n = n method sum = ( + ) end))

type _ kind = Int : int kind | Text : string kind

class defaults = object (self)
  method default : type a. a kind -> a = function Int -> 7 | Text -> "seven"
  method both = (self#default Int, self#default Text)

  (* A method is evaluated at each call, so it need not be a value to be polymorphic. *)
  method copy : 'a. 'a list -> 'a list = List.map Fun.id
  method ask : 'o. (#expression as 'o) -> int =
    fun e -> e#accept (object method number n = n method sum = max end)
end

let () =
  let d = new defaults in
  Printf.printf "%d %s %d\n" (fst d#both) (List.hd (d#copy [ snd d#both ])) (d#ask tree)

class virtual ['a] sequence = object (self)
  method virtual next : ('a * 'a sequence) option
  method iter (f : 'a -> unit) =
    match self#next with None -> () | Some (x, rest) -> f x; rest#iter f
end

class ['a] empty = object inherit ['a] sequence method next = None end
class ['a] link x rest = object inherit ['a] sequence method next = Some (x, rest) end

let () = (new link 'a' (new link 'b' (new empty)))#iter print_char; print_newline ()

(* State made after a parameter belongs to one object, so the class stays polymorphic. *)
class ['a] slot () =
  let content = ref [] in
  object method get : 'a list = !content method set x = content := [ x ] end

class [+'a] constant (x : 'a) = object method get = x end

let widen (c : [ `A ] constant) = (c :> [ `A | `B ] constant)

let () =
  let numbers = new slot () and words = new slot () in
  numbers#set 1;
  words#set "one";
  Printf.printf "%d %s %b\n" (List.hd numbers#get) (List.hd words#get)
    ((widen (new constant `A))#get = `A)
