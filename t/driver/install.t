#!/bin/sh
# Installing, moving the installation, embedding through it, and uninstalling.
. "$(dirname "$0")/../tap.sh"

run_make() {
    make -s -C "$top_builddir" "$@"
}

check 'make install' run_make install DESTDIR="$PWD/staged"
mv staged 'moved here'
installed=$(find "$PWD/moved here" -name mlcc -type f -perm -100)
cp "$top_srcdir"/examples/embed/* "$top_srcdir/examples/queens.ml" .

check 'the moved mlcc finds its own library' says 0 'moved here/' "$installed" --where
check 'it holds no link to the sources' prints '' find 'moved here' -type l
ln -s "$installed" linked
check 'it builds, called through a link' says 0 '92 solutions' ./linked --run queens.ml
check 'it emits C' says 0 '==== runtime/' "$installed" --emit=c queens.ml
check 'the manual page is there' says 0 mlcc.1 find 'moved here' -path '*/man1/*'
check 'and the completion' says 0 mlcc find 'moved here' -path '*/completions/*'

cp "$installed" alone
check 'an executable without its library says so' says 1 'library is missing' ./alone queens.ml

mv 'moved here' moved
installed=$(find moved -name mlcc -type f -perm -100)
numerals=$(printf '1984: MCMLXXXIV\n0: no such numeral')
embeds_an_object() {
    flags=$(pkg-config --cflags --libs "$(find moved -name mlcc.pc)") || return
    # shellcheck disable=SC2086 # Several flags.
    "$installed" -output-obj roman.ml -o roman.o && cc main.c roman.o $flags -o roman &&
        prints "$numerals" ./roman 1984 0
}
check_with 'cc pkg-config' 'a C program embeds an object' embeds_an_object

embeds_c() {
    home=$("$installed" --where)
    echo 'let () = at_exit (fun () -> print_string "bye")' >>roman.ml
    "$installed" -output-obj roman.ml -o roman.c &&
        cc -I "$home" -I "$home/runtime" main.c roman.c -lgc -lm -o roman &&
        ./roman 1984 >said && grep MCMLXXXIV said && grep bye said
}
check_with cc 'or a C file, and caml_shutdown runs at_exit' embeds_c

embeds_a_failure() {
    flags=$(pkg-config --cflags --libs "$(find moved -name mlcc.pc)") || return
    echo 'let () = failwith "early"' >early.ml
    cat >catch.c <<'END'
#include <caml/callback.h>
#include <caml/printexc.h>
#include <stdio.h>
int main(int argc, char **argv) {
    if (argc > 1)
        caml_startup(argv);
    value result = caml_startup_exn(argv);
    puts(Is_exception_result(result) ? caml_format_exception(Extract_exception(result)) : "none");
}
END
    # shellcheck disable=SC2086 # Several flags.
    "$installed" -output-obj early.ml -o early.o && cc catch.c early.o $flags -o catch &&
        prints 'Failure("early")' ./catch && says 2 'exception Failure("early")' ./catch plainly
}
check_with 'cc pkg-config' 'caml_startup_exn catches what ends caml_startup' embeds_a_failure

mv moved staged
check 'make uninstall' run_make uninstall DESTDIR="$PWD/staged"
check 'it leaves no file' prints '' find staged -type f

# What `make dist` would pack.
distributes_every_source() {
    run_make distdir distdir="$PWD/packed" || return
    test -f packed/frontend/syntax/grammar.c || return
    git -C "$top_srcdir" ls-files | grep -v -e '^\.ci/' -e '^\.git' | while read -r file; do
        test -e "packed/$file" || { echo "$file is not distributed" && exit 1; }
    done
}
if [ -e "$top_srcdir/.git" ]; then
    check_with git 'the tarball has every source, and the generated parser' distributes_every_source
fi

finish
