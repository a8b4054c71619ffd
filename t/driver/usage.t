#!/bin/sh
# The command line: bad usage, what each action prints, the manual page and the completion.
. "$(dirname "$0")/../tap.sh"

echo 'let greeting = "hello" let () = print_endline greeting' >hello.ml
echo '1 + 2' >sum.mml

# refused TEXT ARGUMENT...
refused() {
    text=$1
    shift
    check "refuses: mlcc $*" says 2 "$text" "$MLCC" "$@"
}

refused 'no .ml or .mml file'
refused 'unknown option --frobnicate' --frobnicate hello.ml
refused 'did you mean --interp?' -interp hello.ml
refused 'unknown option -linkall' -linkall hello.ml
refused '-o needs its FILE' hello.ml -o
refused '--cc needs its COMMAND' --cc= hello.ml
refused 'one of ast, core, cps, frames, c' --emit=llvm hello.ml
refused "but not 'nonesuch'" --disable-pass=nonesuch hello.ml
refused 'takes a number' -j0 hello.ml
refused 'takes a number' --machine=ck --max-steps=1e9 sum.mml
refused 'do not go together' --run --interp hello.ml
refused 'takes no -o' --run hello.ml -o hello
refused 'follow --' --run hello.ml 10
refused 'need --run' hello.ml -- 10
refused 'need no flag' str.cmxa hello.ml
refused 'needs a Mini-ML program' --machine=ck hello.ml
refused '--trace needs --machine' --trace sum.mml
refused '--untyped needs --machine' --untyped --interp sum.mml
refused 'must stand alone' hello.ml sum.mml
refused 'needs -o' -output-obj hello.ml
refused 'needs an output file' -MD --emit=c hello.ml

check '--version' says 0 'mlcc 0.' "$MLCC" --version
check '--where names the library' test -f "$("$MLCC" --where)/runtime/stdlib/list.ml"
check '--check prints nothing' prints '' "$MLCC" --check hello.ml
check '-i' prints 'val greeting : string' "$MLCC" -i hello.ml
check '-i on Mini-ML' prints '- : int' "$MLCC" -i sum.mml
for stage in ast core cps frames c; do
    check "--emit=$stage" says 0 hello "$MLCC" --emit=$stage hello.ml
done
pass=$("$MLCC" --list-passes | head -n 1)
check '--time-passes' says 0 "$pass" "$MLCC" --time-passes --emit=c hello.ml -o /dev/null
check '--dump-pass' says 0 hello "$MLCC" --dump-pass="$pass" --emit=c hello.ml -o /dev/null
check 'none of those wrote a file' prints "$(printf 'hello.ml\nsum.mml')" ls -A

echo 'let f (Some x) = x' >partial.ml
check 'a warning is no error' says 0 'warning' "$MLCC" --check partial.ml
check '-Werror' says 1 'partial.ml:1:' "$MLCC" -Werror --check partial.ml
check '-w' prints '' sh -c '"$@" 2>&1' sh "$MLCC" -w --check partial.ml
echo 'let () = assert (1 > 2); print_string "on"' >claim.ml
check '-noassert' prints on "$MLCC" -noassert --interp claim.ml
echo 'let half ~n = n / 2 let () = List.iter print_int (ListLabels.map half [ 8 ])' >labels.ml
check 'a label counts' says 1 'labels.ml:1:' "$MLCC" --check labels.ml
check '-nolabels' prints 4 "$MLCC" -nolabels --interp labels.ml

help_options() {
    "$MLCC" --help | sed -n 's/^  \(-[-A-Za-z0-9]*\).*/\1/p'
}

manual_options() {
    sed -n '/^\.TP/{n;s/\\-/-/g;s/^\.B[IR]* \(-[-A-Za-z0-9]*\).*/\1/p;}' "$top_srcdir/docs/mlcc.1"
}

undocumented_options() {
    for option in $(help_options); do
        grep -q -e "\`${option}[\` =[]" "$top_srcdir/docs/usage.md" || echo "$option"
    done
}

check '--help lists options' says 0 '--interp' help_options
check 'the manual page has the options of --help' prints "$(help_options)" manual_options
check 'docs/usage.md has them too' prints '' undocumented_options
check_with groff 'the manual page formats without a warning' \
    prints '' sh -c 'groff -man -ww -z "$@" 2>&1' sh "$top_srcdir/docs/mlcc.1"

manual_examples() {
    cp "$top_srcdir/examples/queens.ml" .
    sed -n '/^\.EX/,/^\.EE/{/^\./d;s/\\-/-/g;p;}' "$top_srcdir/docs/mlcc.1" |
        PATH=${MLCC%/*}:$PATH sh -e
}
check_with cc 'its examples work' says 0 '724 solutions' manual_examples

# completions WORD...: what bash offers for the last word.
completions() {
    bash -c '. "$1" && shift && COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) &&
        _mlcc "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[*]}"' \
        bash "$top_srcdir/driver/completion/mlcc" "$MLCC" "$@"
}

touch hello.txt
check_with bash 'completes an option' prints '--interp' completions --int
check_with bash 'completes a stage' prints 'core cps c' completions --emit = c
check_with bash 'completes a machine' prints 'ck cks' completions --machine = ck
check_with bash 'completes only sources' prints 'hello.ml' completions --trace hel

finish
