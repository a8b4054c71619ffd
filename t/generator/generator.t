#!/bin/sh
# Generated programs print the same however they run. Arguments go to the generator: see its --help.
top_srcdir=$(cd "$(dirname "$0")/../.." && pwd)
MLCC=${MLCC:-$top_srcdir/build/mlcc}

# The generator keeps its files, and those of any failure, in the current folder.
"$MLCC" -O0 -o generator "$top_srcdir"/t/generator/*.ml &&
    exec ./generator --mlcc "$MLCC" --batches 4 --size 10 "$@"
