#!/bin/sh
# Projects of many files: how units are found, checked against their interfaces, and ordered.
. "$(dirname "$0")/../tap.sh"

# project NAME: moves to a new folder.
project() {
    mkdir "$tap_folder/work/$1" && cd "$tap_folder/work/$1" || exit
}

# file NAME TEXT
file() {
    printf '%s\n' "$2" >"$1"
}

run() {
    "$MLCC" -w --interp "$@"
}

project found
mkdir lib
file main.ml 'let () = print_string (Left.word ^ Right.word)'
file left.ml 'let () = print_string "l " let word = Shared.word'
file Right.ml 'let () = print_string "r " let word = Shared.word ^ "!"'
file lib/shared.ml 'let () = print_string "s " let word = Beside.word'
file lib/beside.ml 'let word = "w"'
file unrelated.ml 'not OCaml at all ('
check 'units are found, and run once, before their users' prints 's l r ww!' run -I lib main.ml
check 'without -I a module is unbound' says 1 'left.ml:1:39: error: unbound module Shared' run main.ml
mkdir elsewhere && cd elsewhere || exit
check 'the source may be in another folder' "$MLCC" --check -I ../lib ../main.ml
cd .. || exit
file typo.ml 'let x = Letf.word'
check 'a misspelt unit gets a hint' says 1 'did you mean Left?' run typo.ml

project order
file a.ml 'let () = print_string "a"'
file b.ml 'let () = print_string "b" let x = 1'
file c.ml 'let () = print_string "c"; ignore B.x'
file opens.ml 'open A let () = print_string "o"'
check 'the command line gives the order' prints ba run b.ml a.ml
check 'unless a unit needs a later one' prints bca run c.ml a.ml b.ml
check 'a unit that is only opened runs too' prints ao run opens.ml
check 'a file may be named twice' prints a run a.ml ./a.ml

project interfaces
file counter.mli 'type t val zero : t val show : t -> string'
file counter.ml 'type t = int let hidden = 1 let show = string_of_int let zero = 0'
file main.ml 'let () = print_string Counter.(show zero)'
file hidden.ml 'let x = Counter.hidden'
file leak.ml 'let x = Counter.zero + 1'
check 'an interface is found with its unit' prints 0 run main.ml
check 'or is named' prints 0 run counter.mli counter.ml main.ml
check 'it hides values' says 1 'unbound value Counter.hidden' run counter.ml hidden.ml
check 'and types' says 1 'has type Counter.t' run leak.ml
file wrong.mli 'val f : int -> int'
file wrong.ml 'let a = 1
let f x = x ^ ""'
check 'a mismatch is an error of the whole file' says 1 'wrong.ml:1:1: error: this file does not match' run wrong.ml
check 'which shows the item' says 1 'wrong.ml:2:5: note: provided: val f : string -> string' run wrong.ml
check 'and the interface' says 1 'wrong.mli:1:5: note: required: val f : int -> int' run wrong.ml
file weak.ml 'let r = ref []'
check 'a weak variable needs an interface' says 1 'cannot be generalised' run weak.ml
check 'but -i shows it' prints "val r : '_weak1 list ref" "$MLCC" -i weak.ml
file weak.mli 'val r : int list ref'
check 'an interface settles it' run weak.ml

project no-implementation
file shapes.mli 'type t = Dot | Line of int val origin : t'
file types.ml 'let () = match Shapes.Line 3 with Line n -> print_int n | Dot -> ()'
file values.ml 'let x = Shapes.origin'
check 'an interface alone provides types' prints 3 run types.ml
check 'its values can be checked' "$MLCC" --check values.ml
check 'but not linked' says 1 'values.ml:1:9: error: the module Shapes has the interface' run values.ml

project cycles
file a.ml 'let x = B.x'
file b.ml 'let x = C.x'
file c.ml 'let x : int = A.x'
check 'a cycle is reported with its path' says 1 'form a cycle: A -> B -> C -> A' run a.ml
check 'and with each step' says 1 'b.ml:1:9: note: B uses C here' run a.ml
for unit in a b c; do file $unit.mli 'val x : int'; done
check 'interfaces do not hide it' says 1 'form a cycle: C -> A -> B -> C' run a.ml
check 'nor does --check' says 1 'form a cycle' "$MLCC" --check a.ml
file first.ml 'let f (x : Second.t) = print_string "f"'
file second.mli 'type t = T'
file second.ml 'type t = T let () = First.f T'
check 'a cycle through types alone is none' prints f run second.ml
file self.ml 'let x = 1 let y = Self.x'
check 'a unit cannot name itself' says 1 'unbound module Self' run self.ml

project library-names
file list.ml 'include List let length _ = 99'
file early.ml 'let n = List.length [ 1 ]'
file main.ml 'let () = Printf.printf "%d %d %d" Early.n (List.length []) (Stdlib.List.length [])'
check 'a named unit hides the library from later ones' prints '1 99 0' run early.ml list.ml main.ml
file main.mli ''
check 'it is the place of each file that counts' prints '1 99 0' run main.mli early.ml list.ml main.ml
check 'a file that is not named hides nothing' prints '1 0 0' run main.ml
file option.mli 'val first : int option -> int'
file option.ml 'let first = Option.get'
file first.ml 'let () = print_int (Option.first (Some 4))'
check 'a unit with an interface sees its namesake in the library' prints 4 \
    run option.mli option.ml first.ml
file queue.ml 'let mine = 1'
file wants.ml 'let x = Queue.mine'
check 'which an error points out' says 1 'name queue.ml on the command line' run wants.ml
file stdlib.ml 'let () = print_string "mine"'
check 'a program may be called stdlib.ml' prints mine run stdlib.ml

# OCaml 4.13 lets the substituted names escape, and refuses the addition.
project substitution
file main.ml 'module type By_type = sig type t := int include sig type u = t val x : u end type u end
module type By_module = sig module I := Int include sig type u = I.t val x : u end type u end
module A : By_type = struct type u let x = 1 end
module B : By_module = struct type u let x = 2 end
let () = print_int (A.x + B.x)'
check 'a shadowed abbreviation may expand to a substituted name' prints 3 run main.ml

project file-names
for name in my-program.ml 01.ml 'two words.ml' a.b.ml .ml été.ml; do
    file "$name" 'exception E let () = print_string "ok"'
    check "a program called $name" prints ok run "./$name"
done
mkdir one two
file one/same.ml ''
file two/same.ml ''
check 'two files for one module' says 1 'both define the module Same' run one/same.ml two/same.ml

finish
