#!/bin/sh
# The parser: its trees and its syntax errors.
# shellcheck disable=SC2016 # Messages quote code in backquotes.
. "$(dirname "$0")/../tap.sh"

# tree FORMAT: parses what printf makes of the format.
tree() {
    # shellcheck disable=SC2059
    printf "$1" >a.ml
    "$MLCC" --emit=ast a.ml
}

same_tree() {
    first=$(tree "$1") && prints "$first" tree "$2"
}

# OCaml prints its own tree as source, with parentheses wherever they could matter.
agrees_with_ocaml() {
    ocamlc -w -a -stop-after parsing -dsource -c "$1" 2>printed.ml &&
        "$MLCC" --emit=ast "$1" >ours && "$MLCC" --emit=ast printed.ml >theirs && diff ours theirs
}

for file in "$top_srcdir"/t/syntax/*.ml; do
    check_with ocamlc "${file##*/} parses as in OCaml" agrees_with_ocaml "$file"
done

check "a tree is printed" prints '(let (f (fun x (apply + x (apply * 2 -3)))))' tree 'let f x = x + 2 * -3'
check "a run of let and ; is one block" prints '(block a (let (x b)) c d)' tree 'a; let x = b in c; d'
check "an or-pattern is flat" prints '(function (case (or A B C) 0))' tree 'function A | B | C -> 0'
check "an effect case" prints '(try a (case (effect (construct E x) k) b) (case effect c))' \
    tree 'try a with effect E x, k -> b | effect -> c'
check "an object as an argument" same_tree 'f object end#m' 'f ((object end)#m)'
check "a short functor type" same_tree 'module type T = (X : S) () -> U' \
    'module type T = functor (X : S) -> functor () -> U'
check "a module opened in a type" prints '(type (t (= (list (open M (-> u v))))))' \
    tree 'type t = M.(u -> v) list'
check "the name of an attribute is made of tokens, keywords too" same_tree 'a [@if.b c]' \
    'a [@ (* any *) if . b c]'
check "literals wrap as in OCaml" prints '(tuple -1 -4611686018427387904 -1l)' \
    tree '0x7fffffffffffffff, -4611686018427387904, 0xffffffffl'

error() {
    check "$1" says 1 "$2" tree "$3"
}

error "what was expected" 'a.ml:2:1: error: syntax error: expected an expression, but found the end' 'let x = 1 +\n'
error "where the text stops" 'a.ml:1:11: note: nothing follows this' 'let x = 1 +\n'
error "an expected pattern" 'expected a pattern, but found `->`' 'function A -> 1 | -> 2'
error "an expected type" 'expected a type, but found `=`' 'let f (x : int -> = 1'
error "an unclosed bracket" 'a.ml:1:9: note: this `(` has no matching `)`' 'let x = (f (1) [2]\nlet y = 3'
error "an unclosed let" 'a.ml:2:3: note: this `let` has no matching `in`' 'let f x =\n  let y = let z = 1 in z\n  let z = 2 in z'
error "an unclosed struct" 'a.ml:1:12: note: this `struct` has no matching `end`' 'module M = struct\nlet x = begin 1 end\n'
error "an unclosed sig" 'a.ml:1:12: note: this `sig` has no matching `end`' 'module M : sig val x : t = struct end'
error "a missing quote" 'a.ml:1:9: note: this one spans lines' 'let x = "a\nlet y = "b"\n'
error "a match without with" 'this `match` has no matching `with`' 'match { r with a = 1 } | A -> 1'
error "a ; before a definition" 'a.ml:1:14: note: this `;` makes it part' 'let f x = g x;\nlet h y = y\n'
error "a directive" 'hint: a directive such as #use' '#use "b.ml";;\n'
check "a directive after an expression" says 0 'a.ml:2:1: warning: this calls a method' tree 'f x\n#use "b.ml";;'
error "a keyword as a name" 'hint: `method` is a keyword' 'let f method = 1'
error "a keyword as a label" 'a.ml:1:4: error: `in` is a keyword' 'f ~in:1'
error "an attribute with no name" 'expected a name, but found `_`' 'let x = 1 [@@_]'
error "an operator as its name" 'expected a name, but found `mod`' 'let x = 1 [@@mod]'
error "a ; before else" 'hint: `;` ends an `if`' 'if a then b; c else d'
error "a small constructor" 'hint: constructors and modules start with a capital' 'type t = a | b'
error "a line directive" 'b.mll:11:5: error' '# 10 "b.mll"\n\nlet )'

# is_silent_on TEXT FORMAT: the report of the error does not hold the text.
is_silent_on() {
    says 1 'syntax error' tree "$2" && ! tree "$2" 2>&1 | grep -F "$1"
}

check "a bracket that is closed later is not blamed" is_silent_on note 'type t = {a : int, b : int}'
check "nor a let around a ; before else" is_silent_on note 'let x = let y = if a then b; c else d in y'
check "an else with no ; has no hint of one" is_silent_on hint 'if a then let y = 1 else 2'

# on_terminal SETTING...: the report of an error, in that environment.
on_terminal() {
    echo ')' >a.ml
    env -u NO_COLOR TERM=xterm "$@" script -qec "'$MLCC' --check a.ml" /dev/null </dev/null
}

escape=$(printf '\033')
check_with script "colour on a terminal" says 1 "${escape}[1;31merror: " on_terminal
check_with script "none on a dumb one" says 1 'a.ml:1:1: error: ' on_terminal TERM=dumb
check_with script "none under NO_COLOR" says 1 'a.ml:1:1: error: ' on_terminal NO_COLOR=1

finish
