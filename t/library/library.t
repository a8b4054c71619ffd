#!/bin/sh
# Seeded random programs print the same under mlcc as under the installed OCaml.
# LIBRARY_SEED and LIBRARY_ROUNDS make other and longer runs.
# shellcheck source=t/tap.sh
. "$(dirname "$0")/../tap.sh"

seed=${LIBRARY_SEED:-1}
rounds=${LIBRARY_ROUNDS:-60}
cp "$top_srcdir"/t/library/*.ml* . && chmod u+w ./*

# agrees FILE...: the program of these files.
agrees() {
    ocamlc -w -a str.cma "$@" -o peer && ./peer "$seed" "$rounds" >wanted 2>&1 && [ -s wanted ] &&
        "$MLCC" -w --interp "$@" -- "$seed" "$rounds" >interpreted 2>&1 && diff wanted interpreted &&
        "$MLCC" -w -O0 --run "$@" -- "$seed" "$rounds" >compiled 2>&1 && diff wanted compiled
}

parsers_agree() {
    ocamllex -q scanner.mll && ocamlyacc grammar.mly &&
        agrees grammar.mli grammar.ml scanner.ml parsers.ml
}

check_with ocamlc "the containers and Random" agrees containers.ml
check_with ocamlc "Str" agrees regexps.ml
check_with ocamlc "hashing, Marshal and Bigarray" agrees values.ml
check_with 'ocamlc ocamllex ocamlyacc' "Lexing, Parsing, Stream and Genlex" parsers_agree
for way in --interp --run; do
    check "the additions, and damaged data, under $way" prints "done" "$MLCC" -O0 "$way" guarantees.ml
done

echo 'let () = print_string (string_of_bool (Hashtbl.is_randomized ()))' >randomized.ml
check 'OCAMLRUNPARAM=R makes tables random' prints true env OCAMLRUNPARAM=b,R "$MLCC" --interp randomized.ml
check 'other settings do not' prints false env OCAMLRUNPARAM=b "$MLCC" --interp randomized.ml

echo 'let () = at_exit (fun () -> prerr_string "older "); at_exit (fun () -> raise Exit)' >last.ml
check 'an exception from the last actions is reported' \
    says 2 'older Fatal error: exception Stdlib.Exit' "$MLCC" --interp last.ml

echo 'open Domain let () = join (spawn (fun () -> Semaphore.Binary.(acquire (make false))))' >stuck.ml
check 'domains that all wait are reported' says 2 'Domain.join: Resource deadlock' "$MLCC" --interp stuck.ml

smaller_than_peer() {
    printf '%s\n' 'let () = Printf.printf "%d\n" 1' >line.ml
    ocamlopt line.ml -o theirs && "$MLCC" line.ml -o ours && [ "$(wc -c <ours)" -lt "$(wc -c <theirs)" ]
}
check_with ocamlopt "a program that prints with Printf is smaller than ocamlopt's" smaller_than_peer
finish
