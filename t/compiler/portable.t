#!/bin/sh
# The output of --emit=c under several C compilers with a small stack, and other kinds of build.
. "$(dirname "$0")/../tap.sh"

cp "$top_srcdir/t/compiler/portable/tour.ml" .
awk 'BEGIN {
    printf "let rows = ["
    for (i = 1; i <= 800; i++)
        printf "(-%d.5, \"row %d\", -%d000000000000);\n", i, i, i
    print "]\nlet () = List.iteri (fun i (x, s, n) ->"
    print "  if i = 799 then Printf.printf \"%g %s %d\" x s n) (Sys.opaque_identity rows)"
}' >>tour.ml
expected="$(cat "$top_srcdir/t/compiler/portable/tour.expected")
-800.5 row 800 -800000000000000"
echo 'let () = print_endline "hello"' >hello.ml

# shellcheck disable=SC3045 # Every shell in use has ulimit -s.
on_small_stack() (
    ulimit -s 1024 && exec "$@"
)

works_under() {
    "$@" tour.c -o tour -lgc -lm && prints "$expected" on_small_stack ./tour
}

check 'the program is emitted' "$MLCC" --emit=c tour.ml -o tour.c
check 'its large table is written as an image' grep -q '^    ml_load_image(data_' tour.c
clean='-Wall -Wextra -Werror'
for compiler in "gcc -std=c11 -pedantic-errors -O0 $clean" "gcc -O3 $clean" \
    "clang -std=c11 -pedantic-errors -O0 $clean" "clang -O2 $clean" "tcc -Wall -Werror"; do
    # shellcheck disable=SC2086 # A command and its flags.
    check_with "${compiler%% *}" "it works under $compiler" works_under $compiler
done

runtime_files() {
    "$MLCC" --emit=c "$1" | sed -n 's|^/\* ==== runtime/\(.*\) ==== \*/$|\1|p'
}
holds_only_what_is_used() {
    runtime_files tour.ml | grep hash.c && ! runtime_files hello.ml | grep -E 'hash|marshal|caml/'
}
check 'it holds only the runtime that it uses' holds_only_what_is_used

# Every file of the runtime in one translation unit shows any clash of their private names.
runtime_is_one_unit() {
    home=$("$MLCC" --where)
    cut -d ' ' -f 2 "$home/symbols" | sort -u | sed "s|.*|#include \"&\"|" >all.c
    "$MLCC" --emit=c -I "$home" hello.ml all.c -o whole.c && "$@" whole.c
}
# shellcheck disable=SC2086 # Several flags.
check_with gcc 'the whole runtime is strict C11, as one file' \
    runtime_is_one_unit gcc -std=c11 -pedantic-errors $clean -fsyntax-only

refuses_32_bits() {
    touch string.h
    says 1 'only 64-bit' clang --target=i686-none-elf -ffreestanding -I. -fsyntax-only \
        "$("$MLCC" --where)/runtime/value.h"
}
check_with clang 'a 32-bit target stops at an #error' refuses_32_bits

is_static() {
    "$MLCC" -static hello.ml -o hello && prints hello ./hello && ! readelf -d hello | grep NEEDED
}
case ${MLCC_SANITIZER-} in
address | both) skip '-static needs no shared library' 'ASan is a shared library' ;;
*) check_with readelf '-static needs no shared library' is_static ;;
esac

has_source_lines() {
    "$MLCC" -g tour.ml -o tour && readelf --debug-dump=decodedline tour | grep '^tour\.ml  *4 '
}
check_with readelf '-g maps code to the OCaml source' has_source_lines

crosses() {
    "$MLCC" --cc=aarch64-linux-gnu-gcc -static tour.ml -o tour && prints "$expected" qemu-aarch64 tour
}
if [ -f /usr/lib/aarch64-linux-gnu/libgc.a ]; then
    check_with 'aarch64-linux-gnu-gcc qemu-aarch64' '--cc cross-compiles for aarch64' crosses
else
    skip '--cc cross-compiles for aarch64' 'no libgc for aarch64'
fi

holds_stubs() {
    project=$top_srcdir/t/programs/foreign/control
    "$MLCC" --emit=c "$project/main.ml" "$project/stubs.c" -o stubs.c &&
        cc stubs.c -o stubs -lgc -lm && prints "$(cat "$project.expected")" ./stubs
}
check_with cc "--emit=c takes in the user's stubs" holds_stubs

finish
