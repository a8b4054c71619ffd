#!/bin/sh
# What -i prints is an interface of the file, for mlcc and for OCaml.
. "$(dirname "$0")/tap.sh"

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
check 'self is named where it occurs' prints "class c : int -> object ('a)
  val mutable x : int
  method copy : 'a
  method private get : int
end
val o : c" signature 'class c (n : int) = object val mutable x = n method private get = x
    method copy = {< >} end let o = (new c 1)#copy'

finish
