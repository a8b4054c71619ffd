#!/bin/sh
# Seeded random programs print the same under mlcc and under the installed OCaml.
# SEED and COUNT in the environment choose another run.
. "$(dirname "$0")/../tap.sh"

agrees() {
    ocaml -w -a -alert -all "$1" "${SEED:-1}" "${COUNT:-5000}" >expected &&
        "$MLCC" -w --interp "$1" -- "${SEED:-1}" "${COUNT:-5000}" >found &&
        diff -a expected found
}

for program in "$top_srcdir"/t/library/differential/*.ml; do
    check_with ocaml "$(basename "$program" .ml) agrees with OCaml" agrees "$program"
done
finish
