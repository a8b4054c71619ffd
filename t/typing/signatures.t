#!/bin/sh
# What -i prints is an interface of the file, for mlcc and for OCaml.
. "$(dirname "$0")/../tap.sh"

write_interface() {
    "$MLCC" -w -i unit.ml >signature && mv signature unit.mli
}

for source in "$top_srcdir"/t/programs/modules/*.ml "$top_srcdir"/t/programs/objects/*.ml \
    "$top_srcdir"/t/programs/conformance/modules/*.ml \
    "$top_srcdir"/t/programs/conformance/objects/*.ml \
    "$top_srcdir"/t/programs/conformance/advanced/*.ml; do
    name=${source#"$top_srcdir"/t/programs/}
    rm -f unit.*
    cp "$source" unit.ml
    check "$name has a signature" write_interface
    check "$name matches it" "$MLCC" -w --check unit.ml
    check_with ocamlc "$name matches it under OCaml" ocamlc -w -a -c unit.mli unit.ml
done

# is_accepted SOURCE: OCaml takes what -i prints as its interface.
is_accepted() {
    rm -f unit.*
    printf '%s\n' "$1" >unit.ml
    write_interface && ocamlc -w -a -c unit.mli unit.ml
}

while read -r program; do
    check_with ocamlc "$program" is_accepted "$program"
done <<'END'
module X = struct type t = A end let a = X.A module F (X : sig end) = struct let b = a end
module F (X : sig type t end) (X : sig val u : X.t end) = struct let w = X.u end
module type S = module type of Set.Make
module type S = sig include module type of String with type t := string val more : int end
module type S = module type of Float with module Array := Float.Array
module type S = sig module L : module type of ListLabels module B : module type of BytesLabels end
module type S = Map.S with type key := int
module Stdlib = struct end module List = struct end let q = Queue.create and l : int Seq.t = Seq.empty
module Unix = struct let time = Unix.gmtime end let t = Unix.time 0.
module F (X : sig type t end) = struct module X = X type t = { x : X.t } end module G (X : sig type t end) = F (X)
module M = struct include Pervasives let atanh = () end module N = (Pervasives : module type of Pervasives)
class c = object (_ : 's) method m (_ : 's) = 1 end let f (x : #c) = x and g (x : #c) = x#n
module M = struct class type c = object method m : int end let f (x : #c) = x#m end class c = object end let g = M.f
module type S = sig type t val f : t -> t end module F (X : S) = struct type t end module rec A : S with type t = int = A and B : sig type t = F(A).t end = B
external old_style : float -> float = "boxed" "unboxed" "float"
END

# signature SOURCE: what -i prints for it.
signature() {
    printf '%s\n' "$1" >small.ml
    "$MLCC" -w -i small.ml
}

check 'a signature of the library is printed by its name' \
    prints 'module S : Set.S with type elt = Int.t and type t = Set.Make(Int).t' \
    signature 'module S = Set.Make (Int)'
check 'a hidden type gets another name' prints "type t = A
val a : t
module M : sig
  type t'1 := t
  type t = B
  val b : t'1
end" signature 'type t = A let a = A module M = struct type t = B let b = a end'
check 'an open object type is named after its class' prints "module M : sig
  class type c = object
    method m : int
  end
end
val f : (#M.c as 'a) -> 'a" \
    signature 'module M = struct class type c = object method m : int end end let f (x : #M.c) = x'
check 'parameters that are one are constrained to be' prints "class ['b, 'b_2] c : 'b -> object
  constraint 'b_2 = 'b
  method m : 'b
end" signature "class ['a, 'b] c (x : 'a) = object method m : 'b = x end"
check 'a parameter that mentions self binds the variables of its methods' says 0 'method see' signature \
    "class ['o] c (o : 'o) = object (self) method see x : unit = x#draw method tell : unit = o#hear self end"
check 'self is named where it occurs' prints "class c : int -> object ('a)
  val mutable x : int
  method copy : 'a
  method private get : int
end
val o : c" signature 'class c (n : int) = object val mutable x = n method private get = x
    method copy = {< >} end let o = (new c 1)#copy'

finish
