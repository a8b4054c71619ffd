#!/bin/sh
# What elaboration learns from types, as --emit=core shows it, and the externals that it refuses.
# shellcheck source=t/tap.sh
. "$(dirname "$0")/../tap.sh"

# becomes SOURCE TEXT [OPTION]: the Core of the source's function `probe` holds the text.
becomes() {
    printf '%s\n' "$1" >main.ml
    "$MLCC" --emit=core -w ${3:+"$3"} main.ml >main.core || return
    sed -n '/fun\[Main\.probe/,$p' main.core | tr -s ' \n' ' ' | sed 's|/[0-9]*||g' | grep -F -- "$2"
}

check "curried parameters are merged" becomes 'let probe a (b, _) () = a + b' 'probe] a parameter parameter ->'
check "a default waits for the last parameter" becomes 'let probe ?(a = 1) b = a + b' 'probe] a b ->'
check "a mutable pattern ends the arity" becomes 'let probe {contents = a} b = a + b' 'probe] parameter ->'
check "the inline hint is kept" becomes 'let[@inline never] probe a = a' 'probe inline never]'
check "floats are compared as floats" becomes 'let probe a = a < 1.' '%float_less(a, 1f)'
check "constructors are compared as integers" becomes 'type t = A | B let probe (a : t) b = a < b' '%int_less(a, b)'
check "None is compared by address" becomes 'let probe a = a <> None' '%not_same(a, 0)'
check "strings are compared as strings" becomes 'let probe a = a = "x"' '%string_equal(a, "x")'
check "max is specialised" becomes 'let probe a = max a 1' '%int_greater_equal(a, 1)'
check "an index is checked" becomes 'let probe (a : int array) i = a.(i)' 'if %in_bounds(i, %block_size(a)) then %int_array_get'
check "-unsafe drops the check" becomes 'let probe (a : float array) i = a.(i)' 'a i -> %float_array_get(a, i)' -unsafe
check "a generic array is tested" becomes 'let probe a = Array.unsafe_get a 0' 'if %is_float_array(a)'
check "a constant divisor is not checked" becomes 'let probe a = a / 2' 'a -> %int_div(a, 2)'
check "a known member is reached directly" becomes 'module M = struct let x = ref 0 end let probe () = M.x' 'parameter -> x '

printf 'external f : int -> int = "%%nonsense"\nlet _ = f 1\n' >unknown.ml
check "an unknown primitive is refused" says 1 "there is no primitive %nonsense" "$MLCC" --emit=core unknown.ml
printf 'external f : int -> int = "%%addint"\nlet _ = f 1\n' >arity.ml
check "a wrong arity is refused" says 1 "has arity 2, but is declared with arity 1" "$MLCC" --emit=core arity.ml

# A wrong arity shows that the equivalent was found.
equivalents_exist() {
    sed -n -e 's/^ *{"\([%a-z0-9_]*\)",.*/\1/p' "$top_srcdir/frontend/core/elaborate/equivalent.c" >symbols
    [ -s symbols ] || return
    while read -r symbol; do
        printf 'external f : int -> int = "%s"\nlet _ = f\n' "$symbol" >symbol.ml
        "$MLCC" --emit=core symbol.ml >symbol.core 2>said || grep -q "has arity" said || { cat said && return 1; }
    done <symbols
}
check "each function of OCaml's runtime that is listed has its equivalent" equivalents_exist
finish
