# shellcheck shell=sh disable=SC2013,SC2016,SC2034,SC2035,SC2046,SC2086,SC2153,SC2154,SC2164
# Menhir, on OCaml's grammar.
need menhir
unpack menhir; unpack ocaml; U=$W/up/menhir
cp $U/src/*.ml* $U/src/StackLang/*.ml* $U/src/stage2/Driver.ml $U/src/stage2/parser.mly $U/sdk/*.ml* .
cp $U/pprint/src/*.ml* .
# dune wraps the libraries Fix and MenhirLib; here each becomes one file of nested modules.
nest() { d=$1; shift; for m; do
  if [ -f $d/$m.mli ]; then echo "module $m : sig"; cat $d/$m.mli; echo "end = struct"; else echo "module $m = struct"; fi
  cat $d/$m.ml; echo end; done; }
fix="Sigs $(cd $U/fix/src; ocamldep -sort *.ml *.mli | tr " " "\n" | sed -n "/Vendored_fix/d; /^Sigs/d; s/\\.ml$//p")"
{ echo 'module Inner = struct'; nest $U/fix/src $fix; echo end; echo 'module Outer = struct open Inner'
  cat $U/fix/src/Vendored_fix.ml; echo 'end include Outer'; } > Vendored_fix.ml
{ nest $U/lib $(grep -v '#\|StaticVersion' $U/lib/pack/menhirLib.mlpack); } > menhirLib.ml
echo 'let version = "20220210"' > version.ml
echo 'let release = true' > profile.ml
{ printf 'let contents = {|'; cat $U/src/standard.mly; echo '|}'; } > standard_mly.ml
for f in *.mll; do ocamllex -q $f; done
flags=$(cat $U/src/stage2/menhir_flags)
rm -rf ../infer; cp -r . ../infer # the code back-end needs the types of the nonterminals
(cd ../infer; menhir --table parser.mly; link_order Parser; ocamlc -w -a -c $(grep -v '^parser\.' FILES))
menhir $flags --infer --ocamlc "ocamlc -w -a -I ../infer" parser.mly
menhir $flags parser.mly --compile-errors $U/src/stage2/parserMessages.messages > parserMessages.ml 2>/dev/null
ocamlyacc sentenceParser.mly
link_order Main
cp $W/up/ocaml/parsing/parser.mly $W/ocaml.mly
cat > WORKLOAD <<'X'
cd .. && $EXE --table --unused-tokens --base a ocaml.mly 2>&1 && $EXE --unused-tokens --code-ancient --base b ocaml.mly 2>&1 && md5sum a.ml b.ml
X
